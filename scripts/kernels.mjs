// Compiles kernels/, which is AssemblyScript, into a module of the interpreter. `node scripts/kernels.mjs` rewrites that module.
// It is committed, so that a build need not wait for the compiler, and a test fails while it is out of date.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';
import { root } from './project.mjs';

export const GENERATED_FILE = join(root, 'apl', 'simd', 'binary.generated.ts');

const FOLDER = join(root, 'kernels');
const ENTRY = 'entry.ts';
const HELPERS = 'lanes.ts';

/** A kernel is compiled for each type that the name of a type parameter stands for. All but `Fold` are listed by storage kind. */
const FAMILIES = {
  Item: ['u8', 'u8', 'u16', 'u32', 'u64', 'u8', 'u16', 'u32'],
  Element: ['u8', 'i8', 'i16', 'i32', 'f64', 'u8', 'u16', 'i32'],
  Integer: ['u8', 'i8', 'i16', 'i32', '', 'u8', 'u16', 'i32'],
  Numeric: ['i8', 'i8', 'i16', 'i32', 'f64'],
  Total: ['', '', '', 'i32', 'f64'],
  Fold: ['Sum', 'Least', 'Greatest'],
};

const SIGNATURE = /^export function (\w+)(?:<([^>]+)>)?\(([^)]*)\): (\w+)/gm;
const OPTIONS = '-O3 --noAssert --runtime stub --enable simd,threads --importMemory --sharedMemory --maximumMemory 16384';

function kernelsIn(file) {
  return [...readFileSync(join(FOLDER, file), 'utf8').matchAll(SIGNATURE)].map(([, name, types, parameters, result]) => ({
    module: `./${file.replace('.ts', '')}`,
    name,
    families: types?.split(',').map((type) => /[A-Za-z]+/.exec(type)[0]) ?? [],
    parameters,
    outputs: parameters.match(/: Out\b/g)?.length ?? 0,
    result,
  }));
}

function typeLists([family, ...others]) {
  if (!family) return [[]];
  return [...new Set(FAMILIES[family])].filter(Boolean).flatMap((type) => typeLists(others).map((rest) => [type, ...rest]));
}

/** WebAssembly has no generic functions, so each list of types gets an export of its own, such as `lookUp_u64_i16`. */
function exportsOf({ module, name, families, parameters, result }) {
  if (families.length === 0) return `export { ${name} } from '${module}';`;
  const names = parameters.match(/\w+(?=:)/g).join(', ');
  const wrappers = typeLists(families).map((types) => {
    const call = `${name}<${types.join(', ')}>(${names})`;
    return `export function ${[name, ...types].join('_')}(${parameters}): ${result} { ${result === 'void' ? '' : 'return'} ${call}; }`;
  });
  return `import { ${name} } from '${module}';\n${wrappers.join('\n')}`;
}

async function compile(kernels) {
  const entry = `import { Out, ${FAMILIES.Fold.join(', ')} } from './${HELPERS.replace('.ts', '')}';\n${kernels.map(exportsOf).join('\n')}`;
  let binary;
  const { error, stderr } = await asc.main([ENTRY, '--baseDir', FOLDER, '--outFile', 'kernels.wasm', ...OPTIONS.split(' ')], {
    readFile: (name, folder) =>
      name === ENTRY ? entry : readdirSync(folder).includes(name) ? readFileSync(join(folder, name), 'utf8') : null,
    writeFile: (_name, contents) => void (binary = contents),
    listFiles: () => [],
  });
  if (error) throw new Error(`The kernels do not compile:\n${stderr}`);
  return Buffer.from(binary);
}

export async function generatedSource() {
  const files = readdirSync(FOLDER).filter((file) => file.endsWith('.ts') && file !== HELPERS);
  const kernels = files.sort().flatMap(kernelsIn);
  const lines = (await compile(kernels)).toString('base64').match(/.{1,120}/g);
  return `// Generated from kernels/ by \`node scripts/kernels.mjs\`. Don't edit.
${Object.entries(FAMILIES)
  .map(([family, types]) => `const ${family} = ${JSON.stringify(types)};`)
  .join('\n')}

/** For each kernel, how many of its first parameters it writes to, and the types that each of its type parameters takes. */
export const KERNELS = {
${kernels.map(({ name, outputs, families }) => `  ${name}: { outputs: ${outputs}, families: [${families.join(', ')}] },`).join('\n')}
};

export const KERNELS_BASE64 = \`
${lines.join('\n')}
\`;
`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(GENERATED_FILE, await generatedSource());
