import { dirname, join } from "node:path";
import type { BrowserWindow } from "electron";
import { counted } from "../../engine/words.ts";
import type { PathRequest } from "../service/host.ts";
import type { Electron } from "./electron.ts";

/** The system's file dialogs. Each opens in the folder that the last one ended in. */
export function pathChooser(
  { app, dialog }: Electron,
  window: BrowserWindow,
): (request: PathRequest) => Promise<string | null> {
  let folder = app.getPath("documents");
  return async ({ purpose, title, name = "", extension }) => {
    const filters = extension
      ? [
          {
            name: extension === "portent" ? "Portent project" : `${extension.toUpperCase()} file`,
            extensions: [extension],
          },
        ]
      : [];
    const suggestion = extension && name && !name.endsWith(`.${extension}`) ? `${name}.${extension}` : name;
    let path: string | undefined;
    if (purpose === "save") {
      const properties = ["createDirectory", "showOverwriteConfirmation"] as const;
      const answer = await dialog.showSaveDialog(window, {
        title,
        filters,
        defaultPath: join(folder, suggestion),
        properties: [...properties],
      });
      if (!answer.canceled) path = answer.filePath;
    } else {
      const properties = purpose === "open" ? (["openFile"] as const) : (["openDirectory", "createDirectory"] as const);
      const answer = await dialog.showOpenDialog(window, {
        title,
        filters,
        defaultPath: folder,
        properties: [...properties],
      });
      if (!answer.canceled) [path] = answer.filePaths;
    }
    if (path) folder = dirname(path);
    return path || null;
  };
}

export async function confirmQuit({ dialog }: Electron, window: BrowserWindow, nRunning: number): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: "question",
    message: `Quit with ${counted(nRunning, "run")} under way?`,
    detail: "What has been computed is kept in the project, and can be resumed when you open it again.",
    buttons: ["Keep running", "Quit"],
    defaultId: 0,
    cancelId: 0,
  });
  return response === 1;
}
