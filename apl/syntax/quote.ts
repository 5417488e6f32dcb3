/** Text between single quotes, as APL writes it. */
export function quote(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}
