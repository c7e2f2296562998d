import { writeWhole, type Installation } from '@paraxial/runtime';
import { print, tell } from '../text.ts';
import { checkNewPipeline } from './new-file.ts';

export interface ConvertFlags {
  readonly dialect?: string;
  readonly force?: boolean;
}

export async function convert(
  source: string,
  target: string | undefined,
  { dialect, force = false }: ConvertFlags,
  installation: Installation,
): Promise<void> {
  const { convertFile } = await installation.importers();
  const { text, companions, warnings } = convertFile(source, dialect);
  if (target !== undefined) {
    checkNewPipeline(target, [source, ...companions], force);
    await writeWhole(target, text);
  }
  for (const warning of warnings) tell(`warning: ${warning}`);
  print(target ?? text.trimEnd());
}
