import type { Material } from 'paraxial/plugin';
import type { Curve } from './curve.ts';
import type { SeawaterFormula } from './options.ts';

/** The ocean once its tables are read and checked. Plain data, so that it can go to any thread. */
export interface Sea {
  readonly bathymetry: Curve;
  readonly water: Water;
  readonly seabed: DrapedSeabed | ProfiledSeabed;
}

export interface Water {
  /** Of each profile, in metres. */
  readonly ranges: readonly number[];
  readonly speeds: readonly Curve[];
  readonly between: 'linear' | 'step';
  readonly density: number;
  /** In dB per wavelength, by depth. It is zero where there is a formula. */
  readonly attenuation: Curve;
  readonly formula?: SeawaterFormula;
}

/** Speed, density and attenuation against depth, on common knots. */
export type Strata = readonly Curve[];

export interface Sediment {
  readonly thickness: Curve;
  /** By depth below the layer's top. */
  readonly strata: Strata;
  /** For each property, its values at the top and the base if those take the place of its curve. */
  readonly gradings: readonly ({ readonly top: number; readonly bottom: number } | undefined)[];
}

export interface DrapedSeabed {
  readonly sediments: readonly Sediment[];
  readonly halfspace?: Material;
}

export interface BottomProfile {
  readonly strata: Strata;
  /** The depth below which nothing changes, in metres. */
  readonly base: number;
  readonly halfspace: Material;
}

export interface ProfiledSeabed {
  readonly depthFrom: 'surface' | 'seabed';
  /** From where each profile holds, in metres. */
  readonly ranges: readonly number[];
  readonly profiles: readonly BottomProfile[];
}
