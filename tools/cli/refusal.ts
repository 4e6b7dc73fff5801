/** A request that cannot be carried out. Its message is all that the user needs to see. */
export class Refusal extends Error {}
