import type { Series } from "../../engine/data/dataset.ts";
import { Refusal } from "../../engine/refusal.ts";
import { fillsOrDelays } from "../import/timing.ts";
import type { JobRequest, Pool } from "../jobs/pool.ts";
import type { Project } from "../store/project.ts";

type Timing = Map<string, Pick<Series, "delays" | "filled">>;

/** A project stores a version's values, but not which were filled or delayed. That is found once from its files. */
export class Timings {
  private readonly project: Project;
  private readonly pool: Pool;
  private readonly known = new Map<number, Promise<Timing>>();

  constructor(project: Project, pool: Pool) {
    this.project = project;
    this.pool = pool;
  }

  /** The request, with the record of filling and delaying on each of its series. */
  async added(versionId: number | null, request: JobRequest): Promise<JobRequest> {
    const { dataset } = request;
    if (versionId === null || !dataset) return request;
    if (!this.known.has(versionId)) this.known.set(versionId, this.find(versionId));
    const timing = await this.known.get(versionId)!;
    if (timing.size === 0) return request;
    const series = dataset.series.map((one) => ({ ...one, ...timing.get(one.name) }));
    return { ...request, dataset: { ...dataset, series } };
  }

  private async find(versionId: number): Promise<Timing> {
    const { datasets } = this.project;
    const { sources, series } = datasets.provenance(versionId);
    if (!fillsOrDelays(sources)) return new Map();
    try {
      const { dataset } = await this.pool.call("load", { sources, series, files: datasets.files(versionId) });
      return new Map(dataset.series.map(({ name, delays, filled }) => [name, { delays, filled }]));
    } catch (error) {
      // A file that an earlier release read may raise a question now. Its stored values must still run.
      if (error instanceof Refusal) return new Map();
      throw error;
    }
  }
}
