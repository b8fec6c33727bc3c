// The application as one Request → Response handler. It trusts its caller: guarding it is the shell's job.
import { Hono, type Context } from "hono";
import { bodyLimit } from "hono/body-limit";
import { streamSSE } from "hono/streaming";
import { validate } from "../../engine/job/validate.ts";
import { Refusal } from "../../engine/refusal.ts";
import { MOST_FILE_BYTES } from "../import/sources.ts";
import type { Command } from "./command.ts";
import { commands, FOR_ANY_PROJECT } from "./commands/index.ts";
import { CONTENT_POLICY, page } from "./pages.ts";
import type { Workspace } from "./workspace.ts";

/** The body of every answer that is not a success. */
export interface Failure {
  message: string;
  field?: string;
}

const MOST_COMMAND_BYTES = 32 * 2 ** 20;

function limitedTo(maxSize: number): ReturnType<typeof bodyLimit> {
  const message = `That is too large: the limit is ${maxSize / 2 ** 20} MB.`;
  return bodyLimit({ maxSize, onError: (context) => context.json({ message } satisfies Failure, 413) });
}

async function obey(context: Context, workspace: Workspace): Promise<Response> {
  const name = context.req.param("name") ?? "";
  if (!Object.hasOwn(commands, name)) return context.json({ message: `There is no command "${name}".` }, 404);
  const command: Command = commands[name as keyof typeof commands];
  const body = await context.req.json<unknown>().catch(() => {
    throw new Refusal("The request is not JSON.");
  });
  const madeFor = context.req.header("Portent-Project");
  if (madeFor && !FOR_ANY_PROJECT.has(name)) workspace.requireProject(madeFor);
  try {
    return context.json((await command.run(validate(command.input, body), workspace)) ?? null);
  } finally {
    if (command.changes) workspace.events.emit({ type: "changed" });
  }
}

function eventStream(context: Context, { events }: Workspace): Response {
  return streamSSE(context, async (stream) => {
    const stop = events.listen((event) => void stream.writeSSE({ data: JSON.stringify(event) }));
    const closed = new Promise<void>((resolve) => stream.onAbort(resolve));
    await stream.writeSSE({ data: JSON.stringify({ type: "changed" }) });
    await closed;
    stop();
  });
}

function download(key: string, { downloads }: Workspace): Response {
  const { name, bytes } = downloads.get(key);
  downloads.remove(key);
  const disposition = `attachment; filename*=UTF-8''${encodeURIComponent(name).replaceAll("'", "%27")}`;
  return new Response(new Uint8Array(bytes), {
    headers: { "Content-Type": "application/octet-stream", "Content-Disposition": disposition },
  });
}

export function createApp(workspace: Workspace): Hono {
  return new Hono()
    .use(async (context, next) => {
      await next();
      context.header("Content-Security-Policy", CONTENT_POLICY);
      context.header("X-Content-Type-Options", "nosniff");
      context.header("Referrer-Policy", "no-referrer");
      context.header("Cache-Control", "no-store");
    })
    .get("/api/events", (context) => eventStream(context, workspace))
    .get("/api/download/:key", (context) => download(context.req.param("key"), workspace))
    .post("/api/upload", limitedTo(MOST_FILE_BYTES), async (context) => {
      const bytes = new Uint8Array(await context.req.arrayBuffer());
      return context.json(workspace.uploads.put({ name: context.req.query("name") ?? "data", bytes }));
    })
    .post("/api/:name", limitedTo(MOST_COMMAND_BYTES), (context) => obey(context, workspace))
    .get("*", (context) => page(context.req.path))
    .onError((error, context) => {
      if (error instanceof Refusal)
        return context.json({ message: error.message, field: error.field } satisfies Failure, 422);
      console.error(error);
      return context.json({ message: `Portent failed, which is a bug: ${error.message}` } satisfies Failure, 500);
    });
}
