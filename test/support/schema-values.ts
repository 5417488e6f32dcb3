// Arbitrary values that a request's schema accepts, or nearly.
import fc from 'fast-check';
import { z } from 'zod';

type Schema = z.core.JSONSchema.JSONSchema;

const NUMBERS = [-1, 2, 3, 7, 100, 1000, 32767, 2 ** 31, 2 ** 53 - 1, 0.5, -1e308, 1e308];
const MAX_DEPTH = 6;

/** `stringFor` is given the name of the field that the string is for. */
export function valuesOf(type: z.ZodType, stringFor: (field: string) => fc.Arbitrary<string>): fc.Arbitrary<unknown> {
  if (type instanceof z.ZodVoid) return fc.constant(undefined);
  const root = z.toJSONSchema(type, { io: 'input', unrepresentable: 'any' });

  function build(schema: Schema, field: string, depth: number): fc.Arbitrary<unknown> {
    const inner = (part: unknown, name = field) => build(part as Schema, name, depth + 1);
    const choices = schema.anyOf ?? schema.oneOf ?? (Array.isArray(schema.type) && schema.type.map((type) => ({ type })));
    if (schema.$ref) return inner(root.$defs![schema.$ref.split('/').at(-1)!]);
    if (choices) return fc.oneof(...choices.map((choice) => inner(choice)));
    if ('const' in schema) return fc.constant(schema.const);
    if (schema.enum) return fc.constantFrom(...schema.enum);
    switch (schema.type) {
      case 'string':
        return stringFor(field);
      case 'integer':
      case 'number':
        return fc.oneof(fc.nat(1), fc.nat(2), fc.constantFrom(...NUMBERS));
      case 'boolean':
        return fc.boolean();
      case 'null':
        return fc.constant(null);
      case 'array':
        if (schema.prefixItems) return fc.tuple(...schema.prefixItems.map((item) => inner(item)));
        return depth > MAX_DEPTH ? fc.constant([]) : fc.oneof(fc.constant([]), fc.array(inner(schema.items), { maxLength: 3 }));
      case 'object': {
        const fields = Object.entries(schema.properties ?? {}).map(([name, part]) => [name, inner(part, name)]);
        return fc.record(Object.fromEntries(fields), { requiredKeys: schema.required ?? [] });
      }
      default:
        return fc.jsonValue({ maxDepth: 2 });
    }
  }
  return build(root, '', 0);
}
