// A path is a name with the namespaces that lead to it, such as `#.stats.mean`.

/** A path as a user in the root namespace writes it. */
export function shortPath(path: string): string {
  return path.replace(/^#\./, '');
}

export function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('.')));
}

export function lastNameOf(path: string): string {
  return path.slice(path.lastIndexOf('.') + 1);
}

export function isWithin(path: string, outer: string): boolean {
  return path === outer || path.startsWith(`${outer}.`);
}

/** The full name of what is written as `path` in the namespace `space`. */
export function fullName(space: string, path: string): string {
  let names = space.split('.');
  for (const name of path.split('.')) {
    if (name === '#' || name.toUpperCase() === '⎕SE') names = [name.toUpperCase()];
    else if (name === '##') names = names.slice(0, Math.max(1, names.length - 1));
    else if (name.toUpperCase() !== '⎕THIS') names.push(name);
  }
  return names.join('.');
}
