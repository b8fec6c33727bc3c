// Choosing a file: by the system's dialog on the desktop, and by the window's own in a browser.
import { readdirSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve, sep } from "node:path";
import * as z from "zod";
import { touching } from "../../files.ts";
import { filePath, query, shortText } from "../command.ts";

export interface FolderListing {
  folder: string;
  parent: string | null;
  home: string;
  separator: string;
  entries: { name: string; path: string; isFolder: boolean }[];
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

function listFolder(folder: string, extension: string | undefined): FolderListing {
  const entries = touching("read", folder, () => readdirSync(folder))
    .filter((name) => !name.startsWith("."))
    .map((name) => ({ name, path: join(folder, name), isFolder: isFolder(join(folder, name)) }))
    .filter(({ name, isFolder }) => isFolder || (extension !== undefined && name.endsWith(`.${extension}`)))
    .sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || a.name.localeCompare(b.name));
  return {
    folder,
    parent: dirname(folder) === folder ? null : dirname(folder),
    home: homedir(),
    separator: sep,
    entries,
  };
}

export const pathCommands = {
  choosePath: query(
    {
      purpose: z.enum(["open", "save", "folder"]),
      title: shortText,
      name: shortText.optional(),
      extension: shortText.optional(),
    },
    (request, { host }) => host.choosePath?.(request) ?? null,
  ),
  /** A folder's subfolders, and its files of one kind. `~` is the home folder. By default it is that of the latest project. */
  browse: query(
    { folder: filePath.optional(), extension: shortText.optional() },
    ({ folder, extension }, { recent }) => {
      const [latest] = recent.list();
      const typed = folder?.replace(/^~(?=$|[/\\])/, () => homedir());
      return listFolder(resolve(typed ?? (latest ? dirname(latest) : homedir())), extension);
    },
  ),
};
