/** A request that cannot be done as asked. Its message is for the user. */
export class Refusal extends Error {}

/** The work was dropped, because the caller cancelled it or an edit made it stale. */
export class Cancelled extends Error {
  constructor(readonly reason: 'cancelled' | 'stale') {
    super(reason === 'stale' ? 'The file changed meanwhile.' : 'The request was cancelled.');
  }
}
