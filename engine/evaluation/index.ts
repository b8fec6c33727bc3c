import type { Method } from "../job/method.ts";
import { backtest } from "./backtest/method.ts";
import { combination } from "./combination/method.ts";

export const evaluationMethods: readonly Method[] = [backtest, combination];
