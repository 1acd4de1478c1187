import { openFixture } from '../../support/fixture.js';

/** The fixture's actions: those at its cursor, or without one, those for the first diagnostic. */
export async function actionsOf(fixture, only = ['quickfix']) {
  const opened = openFixture(fixture);
  const { service, uri, position } = opened;
  const hasCursor = Object.values(fixture).some((value) => typeof value === 'string' && value.includes('‸'));
  const [first] = await service.diagnostics(uri);
  const range = hasCursor || !first ? { start: position, end: position } : first.range;
  return { ...opened, actions: await service.codeActions(uri, range, only) };
}

export const titles = async (fixture, only) => (await actionsOf(fixture, only)).actions.map(({ title }) => title);

/** The text after the action with this title, or after the first one. */
export async function fixed(fixture, title, only) {
  const { actions, applied, uri } = await actionsOf(fixture, only);
  const action = title ? actions.find((each) => each.title === title) : actions[0];
  if (!action) throw new Error(`No such action among: ${actions.map((each) => each.title).join('; ')}`);
  return applied(action.edit.changes[uri]);
}
