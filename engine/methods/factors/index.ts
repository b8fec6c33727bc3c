import type { Method } from "../../job/method.ts";
import { covarianceTest } from "./covariance-test/method.ts";
import { factorBootstrap } from "./factor-bootstrap/method.ts";
import { farmPredict } from "./farm-predict/method.ts";
import { gdfm } from "./gdfm/method.ts";
import { pca } from "./pca/method.ts";
import { poet } from "./poet/method.ts";
import { supervisedPca } from "./supervised-pca/method.ts";
import { threePass } from "./three-pass/method.ts";
import { tvThreePass } from "./tv-three-pass/method.ts";

export const factorMethods: readonly Method[] = [
  pca,
  supervisedPca,
  threePass,
  tvThreePass,
  farmPredict,
  gdfm,
  poet,
  covarianceTest,
  factorBootstrap,
];
