import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

type Manifest = Record<'name' | 'version' | 'license', string>;

/** The name, version and licence of every package that has a file among the bundles' inputs. */
export function licenceNotices(inputs: readonly string[]): string {
  const folders = new Set(
    inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []),
  );
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(
      readFileSync(join(folder, 'package.json'), 'utf8'),
    ) as Manifest;
    const file = readdirSync(folder).find((each) => /^licen[sc]e/i.test(each));
    const text = file ? readFileSync(join(folder, file), 'utf8').trim() : '';
    return `Package: ${name}@${version} (${license})\n\n${text}\n`;
  });
  return notices.join('\n----\n\n');
}
