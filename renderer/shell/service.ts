// The window's one way to the service.
import type { Failure } from "../../main/service/app.ts";
import type { CommandInput, CommandName, CommandOutput } from "../../main/service/commands/index.ts";
import type { ProjectView } from "../../main/service/commands/projects.ts";
import type { ServiceEvent } from "../../main/service/events.ts";
import { Refusal } from "../../engine/refusal.ts";

/** Takes the token out of the address, so that it stays out of the history. The desktop shell has none. */
function takeToken(): string | null {
  const given = new URLSearchParams(location.search).get("token");
  if (given) {
    sessionStorage.setItem("token", given);
    history.replaceState(null, "", location.pathname);
  }
  return sessionStorage.getItem("token");
}

const token = takeToken();

/** For what cannot send a header: event streams, downloads and images. */
export function addressOf(path: string): string {
  return token ? `${path}?token=${encodeURIComponent(token)}` : path;
}

/** No answer came, so the command may or may not have been obeyed. */
export class Unanswered extends Refusal {}

/** The project that the window shows. Every command names it, and is refused if another is open. */
export const addressee: { project: Pick<ProjectView, "key" | "path"> | null } = { project: null };

async function post<T>(path: string, body: string | ArrayBuffer): Promise<T> {
  const headers = {
    ...(token && { Authorization: `Bearer ${token}` }),
    ...(addressee.project && { "Portent-Project": addressee.project.key }),
  };
  const lost = (): never => {
    throw new Unanswered("Portent is not answering. If it has been stopped, start it again.");
  };
  const response = await fetch(path, { method: "POST", headers, body }).catch(lost);
  const answer: unknown = await response.json().catch(lost);
  if (response.ok) return answer as T;
  const { message, field } = answer as Failure;
  throw new Refusal(message, field);
}

/** Throws a `Refusal` if the service does. One that nobody catches is shown as a toast. */
export function call<Name extends CommandName>(name: Name, input: CommandInput<Name>): Promise<CommandOutput<Name>> {
  return post(`/api/${name}`, JSON.stringify(input));
}

/** Returns the key by which commands know the file. */
export async function upload(file: File): Promise<string> {
  const bytes = await file.arrayBuffer().catch(() => {
    throw new Refusal(`${file.name} cannot be read. If it is a folder, choose a file inside it.`);
  });
  return post(`/api/upload?name=${encodeURIComponent(file.name)}`, bytes);
}

/** The stream joins again by itself after a break, and then begins with a `changed` event. */
export function listen(onEvent: (event: ServiceEvent) => void, onBreak: () => void): () => void {
  const source = new EventSource(addressOf("/api/events"));
  source.onmessage = ({ data }) => onEvent(JSON.parse(data as string) as ServiceEvent);
  source.onerror = onBreak;
  return () => source.close();
}
