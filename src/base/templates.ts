import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Liquid, LiquidError, type Template } from 'liquidjs';
import { InputError, messageOf } from './errors.js';
import { shipped } from './paths.js';

export interface Templates {
  /** `name` is like `product/rfw`. An office's own file comes first, then the folder's, then the shipped one. */
  render(name: string, data: object, office?: string): string;
}

function faultIn(file: string, error: unknown): InputError {
  if (!(error instanceof LiquidError)) return new InputError('misconfigured', `${file}: ${messageOf(error)}`);
  const [line] = error.token.getPosition();
  const cause = error.message.replace(/, (file:.*, )?line:\d+, col:\d+$/s, '');
  return new InputError('misconfigured', `${error.token.file ?? file}, line ${line}: ${cause}`);
}

function templatesIn(folder: string | undefined): Templates {
  // A misspelt name must not leave a silent gap in a product. Conditions may still ask about what is absent.
  const liquid = new Liquid({
    root: [...(folder ? [folder] : []), shipped('templates')],
    extname: '.liquid',
    strictFilters: true,
    strictVariables: true,
    lenientIf: true,
    memoryLimit: 1e7,
  });
  const parsed = new Map<string, { source: string; template: Template[] }>();
  // An office's file is read each time, so that its repair takes effect without a restart.
  const templateAt = (file: string, isOwn: boolean): Template[] => {
    const known = parsed.get(file);
    if (known && !isOwn) return known.template;
    const source = readFileSync(file, 'utf8')
      .replace(/^\uFEFF/, '')
      .replace(/\r\n?/g, '\n');
    if (known?.source === source) return known.template;
    const template = liquid.parse(source, file);
    parsed.set(file, { source, template });
    return template;
  };
  return {
    render(name: string, data: object, office?: string): string {
      const own = folder ? [...(office ? [join(folder, office)] : []), folder] : [];
      const found = own.map((place) => join(place, `${name}.liquid`)).find(existsSync);
      const file = found ?? shipped('templates', `${name}.liquid`);
      try {
        return liquid.renderSync(templateAt(file, found !== undefined), data);
      } catch (error) {
        throw faultIn(file, error);
      }
    },
  };
}

const loaded = new Map<string | undefined, Templates>();

/** `folder` holds files that stand in for the shipped ones. */
export function loadTemplates(folder?: string): Templates {
  const templates = loaded.get(folder) ?? templatesIn(folder);
  loaded.set(folder, templates);
  return templates;
}
