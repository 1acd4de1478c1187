// Names in a workflow, in real VS Code: completion, definition and rename.
import { inVsCode } from './vscode/scenarios.js';

const FILE = '.github/workflows/release.yml';

const WORKFLOW = `on: push
jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - id: version
        run: echo "tag=v1" >> "$GITHUB_OUTPUT"
      - run: echo \${{ steps }}
  deploy:
    needs: []
    if: needs.build.result == 'success'
    runs-on: ubuntu-latest
    steps:
      - run: ./deploy.sh
`;

inVsCode('names in a workflow', { files: { [FILE]: WORKFLOW } }, (step) => {
  step('a job is completed in needs, found and renamed', async ({ user }) => {
    await user.open(FILE);
    await user.seesStatus('GitHub Workflow');
    await user.goTo(10, 13);
    await user.suggestions('build');
    await user.screenshot('needs-completion');
    await user.accept('build');
    await user.seesText(/needs: \[build\]/);
    await user.goTo(10, 14);
    await user.press('F12');
    await user.seesCursorAt(3, 3);
    await user.rename('build', 'compile');
    await user.seesText(/^ {2}compile:$[^]*needs: \[compile\]\n +if: needs\.compile\.result/m);
  });

  step('a step is offered as soon as `steps.` is typed, found and renamed', async ({ user }) => {
    await user.open(FILE);
    await user.goTo(8, 28);
    await user.page.keyboard.type('.');
    await user.page.locator('.suggest-widget.visible .label-name', { hasText: 'version' }).waitFor();
    await user.screenshot('steps-completion');
    await user.accept('version');
    await user.page.keyboard.insertText('.outputs.tag');
    await user.seesText(/steps\.version\.outputs\.tag/);
    await user.goTo(8, 30);
    await user.press('F12');
    await user.seesCursorAt(6, 13);
    await user.rename('version', 'release');
    await user.seesText(/- id: release$[^]*steps\.release\.outputs\.tag/m);
    await user.seesProblems();
    await user.screenshot('renamed');
  });
});
