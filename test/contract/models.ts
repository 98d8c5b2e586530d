// What each model does, from Ontrak's manuals. Nothing here comes from the app's own rows.
const [BIT, NIBBLE, UP_TO_15, BYTE, WORD] = [
  /^[01]$/,
  /^[01]{4}$/,
  /^(0\d|1[0-5])$/,
  /^[0-2]\d\d$/,
  /^[0-6]\d{4}$/,
];

const each = (verb, names, shape) =>
  Object.fromEntries([...names].map((name) => [verb + name, shape]));
const port = (name) => ({
  ...each(`RP${name}`, '0123', BIT),
  [`RP${name}`]: NIBBLE,
  [`P${name}`]: UP_TO_15,
});

const eightRelays = {
  relays: 8,
  inputs: 8,
  reads: {
    ...each('RPK', '01234567', BIT),
    PK: BYTE,
    ...port('A'),
    ...port('B'),
    PI: BYTE,
    ...each('RE', '01234567', WORD),
    DB: /^[0-2]$/,
    WD: /^[0-3]$/,
  },
};

/** `reads` are the queries that change nothing, each with the shape of its reply. */
export const MODELS = {
  200: {
    relays: 4,
    inputs: 4,
    hasRs232: true,
    reads: {
      ...each('RPK', '0123', BIT),
      RPK: NIBBLE,
      PK: UP_TO_15,
      ...port('A'),
      ...each('RE', '0123', WORD),
      DB: /^[0-2]$/,
      SB: /^[0-3]$/,
      WD: /^[0-3]$/,
    },
  },
  100: {
    relays: 1,
    inputs: 4,
    hasRs232: true,
    hasAnalog: true,
    reads: {
      RPK0: BIT,
      ...port('A'),
      ...each('RE', '0123H', WORD),
      ...each('RUN', ['00', '10', '21'], WORD),
      ...each('RBN', ['00', '10', '21'], WORD),
      PU: BIT,
      DB: /^[0-3]$/,
      SB: /^[0-3]$/,
      WD: /^[0-3]$/,
    },
  },
  208: eightRelays,
  218: eightRelays,
  222: { relays: 2, reads: each('RPK', '01', BIT) },
  73: { hasStream: true },
};
