import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { eventually } from '../support.js';

const SCREENSHOTS = path.join(process.env.SCHEMAWISE_EDITORS, 'screenshots');

/** How long one try waits for a widget, before the keys that open it are pressed again. */
const TRY = { timeout: 4000 };

const plain = (text) => text.replaceAll('\u00a0', ' ');

/** What a person does and sees in VS Code. Each step waits for its effect, never for a time. */
export class User {
  constructor(page) {
    this.page = page;
    this.editor = page.locator('.editor-group-container.active .editor-instance > .monaco-editor');
    this.picker = page.locator('.quick-input-widget');
    this.status = page.locator('.statusbar-item[id$="schemawise.schema"]');
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Types into the open quick pick, and takes the row that has `label`. */
  async choose(typed, label = typed) {
    await this.picker.locator('input').first().fill(typed, TRY);
    await this.picker.locator('.monaco-list-row', { hasText: label }).first().click(TRY);
  }

  #quickOpen(work) {
    return eventually(async () => {
      await this.press('Escape', 'F1');
      await work();
    });
  }

  run(command) {
    return this.#quickOpen(() => this.choose(`>${command}`, command));
  }

  async open(file) {
    await this.run('View: Close All Editors').then(() => this.editor.waitFor({ state: 'detached' }));
    await eventually(async () => {
      const explorer = this.page.locator('.explorer-folders-view');
      const rows = file.split('/').map((name) => explorer.getByText(name, { exact: true }));
      for (const [index, next] of rows.slice(1).entries()) {
        if (!(await next.count())) await rows[index].click(TRY);
        await next.waitFor(TRY);
      }
      await rows.at(-1).dblclick(TRY);
      await this.editor.and(this.page.locator(`.focused[data-uri$="/${file}"]`)).waitFor(TRY);
    });
  }

  /** Both count from 1. */
  goTo(line, column) {
    return this.#quickOpen(async () => {
      await this.choose(`:${line}:${column}`, `line ${line}`);
      await this.seesCursorAt(line, column, TRY);
    });
  }

  seesCursorAt(line, column, options) {
    const hasText = new RegExp(`Ln ${line}, Col ${column}\\b`);
    return this.page.locator('[id="status.editor.selection"]', { hasText }).waitFor(options);
  }

  notification(text) {
    return this.page.locator('.notification-list-item:visible', { hasText: text });
  }

  /** Gives a function that lists all that our status item has said since, however briefly. */
  async recordStatus() {
    const seen = await this.page.evaluateHandle(() => {
      const labels = [];
      const record = () => labels.push(globalThis.document.querySelector('[id$="schemawise.schema"]')?.ariaLabel);
      const changes = { subtree: true, childList: true, attributes: true };
      new globalThis.MutationObserver(record).observe(globalThis.document.querySelector('.statusbar'), changes);
      return labels;
    });
    return () => seen.jsonValue();
  }

  async restartServer() {
    const seen = await this.recordStatus();
    await this.run('Schemawise: Restart the Server');
    await eventually(async () => assert.match((await seen()).join('\n'), /is starting[^]*Click to pick/));
  }

  async save() {
    await this.run('File: Save All');
    await this.page.locator('.tab.dirty').first().waitFor({ state: 'detached' });
  }

  async text() {
    const lines = await this.editor
      .locator('.view-lines > .view-line')
      .evaluateAll((all) => all.map((line) => [parseFloat(line.style.top), line.textContent]));
    return plain(
      lines
        .sort(([a], [b]) => a - b)
        .map(([, text]) => text)
        .join('\n'),
    );
  }

  seesText(pattern) {
    return eventually(async () => assert.match(await this.text(), pattern));
  }

  /** Waits until the Problems panel has exactly these, one pattern for each. */
  async seesProblems(...patterns) {
    await eventually(async () => {
      const rows = await this.page.locator('.markers-panel .monaco-list-row').evaluateAll((all) =>
        all
          .sort((a, b) => a.dataset.index - b.dataset.index)
          .filter((row) => row.ariaLevel === '2')
          .map((row) => row.ariaLabel),
      );
      assert.equal(rows.length, patterns.length, rows.join('\n'));
      patterns.forEach((pattern, index) => assert.match(rows[index], pattern));
    });
  }

  seesStatus(text) {
    return this.status.getByText(text).waitFor();
  }

  /** The text of the hover at the cursor, once it has `expected` and has finished loading. */
  hover(expected) {
    return eventually(async () => {
      await this.press('Escape', 'Control+K', 'Control+I');
      const hover = this.editor.locator('.monaco-hover:visible', { hasText: expected, hasNotText: 'Loading...' });
      return hover.innerText(TRY);
    });
  }

  /** The labels of the suggestions at the cursor, once `expected` is among them. */
  suggestions(expected) {
    const labels = this.page.locator('.suggest-widget.visible .monaco-list-row .label-name');
    return eventually(async () => {
      await this.press('Escape', 'Control+Space');
      await labels.getByText(expected, { exact: true }).first().waitFor(TRY);
      return labels.allInnerTexts();
    });
  }

  accept(label) {
    return this.page.locator('.suggest-widget.visible .label-name').getByText(label, { exact: true }).click();
  }

  /** Opens the quick fixes. The one with this title must come first, and just once. */
  async showFixes(title) {
    const row = this.page.locator('.action-widget .monaco-list-row', { hasText: title });
    await eventually(async () => {
      await this.press('Escape', 'Control+.');
      await row.and(this.page.locator('.focused')).waitFor(TRY);
    });
    assert.equal(await row.count(), 1);
  }

  async fix(title) {
    await this.showFixes(title);
    await this.press('Enter');
  }

  async rename(from, to) {
    await this.press('F2');
    const input = this.editor.locator('.rename-box input:focus');
    await eventually(async () => assert.equal(await input.inputValue(), from));
    await input.fill(to);
    await this.press('Enter');
  }

  async pickSchema(...choices) {
    await this.status.click();
    for (const choice of choices) await eventually(() => this.choose(choice));
  }

  async screenshot(name) {
    fs.mkdirSync(SCREENSHOTS, { recursive: true });
    await this.page.screenshot({ path: path.join(SCREENSHOTS, `${name}.png`), animations: 'disabled' });
  }
}
