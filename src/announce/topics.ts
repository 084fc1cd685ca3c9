import type { Area, Hazard } from './areas.js';

function hazardTopics(hazard: Hazard, office: string): string[] {
  return hazard === 'S' ? [`SPS${office}`] : [`RFW${office}`, `FW.${hazard}`, `FW.${hazard}.${office}`];
}

/** Whoever follows watches also hears what becomes of one, and the same for warnings. */
export function wants(
  topics: readonly string[],
  office: string,
  { zone, hazard, was }: Pick<Area, 'zone' | 'hazard' | 'was'>,
): boolean {
  const own = [
    office,
    zone,
    zone.slice(0, 2),
    ...hazardTopics(hazard, office),
    ...(was ? hazardTopics(was, office) : []),
  ];
  return topics.some((topic) => own.includes(topic.toUpperCase()));
}
