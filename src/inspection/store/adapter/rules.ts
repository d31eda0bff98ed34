/** The rules of a lot that was opened before lots kept their own. Its disposition rests on these, so they never change. */
import type { LotRules, ScreeningRules } from "../../rules.js";

const TIME = { spread: 0.15, sameBench: { share: 0.01, amount: 33.25 }, anyBench: { share: 0.13, amount: 51.25 } };
const DRIVE = { spread: 0.2, sameBench: { share: 0.04, amount: 0 } };

const SCREENING_OF_0_3_0: ScreeningRules = {
  fewestParts: 3,
  likeness: {
    traits: {
      rise: TIME,
      fall: TIME,
      setup: TIME,
      switching: { spread: 0.15, sameBench: { share: 0.01, amount: 0 }, anyBench: { share: 0.09, amount: 0 } },
      source: { ...DRIVE, anyBench: { share: 0.22, amount: 0 } },
      sink: { ...DRIVE, anyBench: { share: 0.38, amount: 0 } },
    },
    oneBench: { wiresNs: 8, capacitorNf: 0.03, pullUpOhms: 0.03, bandgapShare: 0.008 },
    hasUpperMedians: true,
  },
  marking: { by: "typical-figures", factor: 2.5 },
};

/** Those releases had no guard bands. The parts that such a lot still takes get the first ones. */
const UNSCREENED: LotRules = { guardBands: { usual: 0.05, onUnknownSupply: 0.07 }, areGuardBandsLater: true };
const SCREENED: LotRules = { ...UNSCREENED, screening: SCREENING_OF_0_3_0 };

export const rulesOfEarlierRelease = (isScreened: boolean): LotRules => (isScreened ? SCREENED : UNSCREENED);
