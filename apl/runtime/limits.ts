// The limits that docs/limits.md lists.

export const MAX_RANK = 15;
export const MAX_ITEMS = 2 ** 31 - 1;
/** Items of a nested or mixed array. V8 stores a longer plain array as a hash table. */
export const MAX_NESTED_ITEMS = 2 ** 25;
/** Calls of defined functions and ⍎ that are in progress at once. */
export const MAX_CALL_DEPTH = 120_000;
/** ⍎ in progress at once with no function between them. Each takes several times the stack of a call. */
export const MAX_EXECUTE_DEPTH = 50_000;
/** Parentheses, brackets and braces open at once in source text. */
export const MAX_SOURCE_NESTING = 2_000;
/** Functions, operators and strands in one expression, outside its parentheses. */
export const MAX_EXPRESSION_PARTS = 10_000;
export const MAX_CHAINED_ASSIGNMENTS = 500;
/** Levels of an array that is shown or formatted. */
export const MAX_SHOWN_NESTING = 2_000;
/** Arrays and objects open at once in JSON. */
export const MAX_JSON_NESTING = 2_000;
/** Groups open at once in a regular expression. */
export const MAX_PATTERN_NESTING = 250;
/** Steps of a compiled regular expression, in which a counted group is written out that many times. */
export const MAX_PATTERN_SIZE = 500_000;
/** Times that one attempt at a match may go back on a choice, beyond an allowance for each character of the text. */
export const MAX_BACKTRACKS = 10_000_000;
/** Choices that a match may hold open. */
export const MAX_OPEN_CHOICES = 2 ** 25;
/** Calls of a group by (?R) and its kin in one match. */
export const MAX_PATTERN_CALLS = 1_000_000;
