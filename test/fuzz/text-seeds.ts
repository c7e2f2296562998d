// Valid text files, which between them use most of what each format allows.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../support/product.ts';

export const example = (path: string): string =>
  readFileSync(join(root, 'pipelines', path), 'utf8');

const rows = (count: number, row: (at: number) => string): string =>
  Array.from({ length: count }, (_, at) => `${row(at)}\n`).join('');

export const aliased = `%YAML 1.1
---
version: 1
environment:
  use: ocean
  layers:
    - &mud { thickness: 10, speed: &speeds [[0, 1550], [10, 1580.5]] }
    - <<: *mud
      speed: *speeds
output: ["tl.csv", 'tl.png'] # both
`;

export const profiles = [
  `Station 4\n"Depth (ft)";"Sound speed (m/s)";note\n${rows(5, (at) => `${at}0,5;1.50${at},25;"a;b"`)}`,
  `# z c\n${rows(5, (at) => `  ${at}0.0   1.50${at}D3 ! remark`)}`,
  `sep=,\nrange,depth,speed\nkm,m,km/s\n${rows(6, (at) => `${at >> 1},${at % 2}00,1.5${at}`)}`,
];

export const coefficients = 'coefficient,value\na1,0.5\nb1,0.25\na2,0.04\nb2,0.87\n';

export const wavelets = [
  `time (ms),amplitude\n${rows(6, (at) => `${4 * at - 8},${(at % 3) - 0.5}`)}`,
  rows(6, (at) => `${at / 500} ${1 - at}`),
];

const hydrophone = (at: number): string => `${at < 4 ? 50 : 75},${(at & 2) + 1},${(at & 1) + 1}0`;
export const observations = [
  `frequency_hz,range_km,depth_m,re,im\n${rows(8, (at) => `${hydrophone(at)},2.5e-4,-${at}e-4`)}`,
  `freq,r (km),z,TL (dB),phase (deg)\n${rows(8, (at) => `${hydrophone(at)},6${at}.5,${at}0`)}`,
  `f,range,depth,amplitude (dB),phase_rad\n${rows(8, (at) => `${hydrophone(at)},4${at},0.${at}`)}`,
];

export const casts = [
  `* Sea-Bird SBE 9 Data File:
* NMEA Latitude = 30 12.50 S
# nvalues = 6
# name 0 = prDM: Pressure, Digiquartz [db]
# name 1 = t068C: Temperature [ITS-68, deg C]
# name 2 = c0S/m: Conductivity [S/m]
# name 3 = flag:  0.000e+00
# bad_flag = -9.990e-29
*END*
${rows(6, (at) => `     ${at + 1}0.000    1${9 - at}.2500     4.${7 - at}500  0.000e+00`)}`,
  `% Start latitude,48.5\ncast,Pressure (dbar),Depth (m),Temperature (degF),Salinity (PSU)
${rows(6, (at) => `7,${at + 1}0.1,${at + 1}0,6${8 - at}.5,35.${at}`)}`,
  `depth\tsound speed\n${rows(6, (at) => `${at}5\t150${at}.5`)}`,
];

const laterBlock =
  '5000\n0 1500\n1*90, 1495\n-1 -1\n0 1700 /\n-1 -1\n0 1.5d0\n-1 -1\n0 .5\n-1 -1\n';
export const ram = example('ram-file/ram.in') + laterBlock;

const water = (option: string, media: number): string =>
  `'Bank'\n100.0\n${media}\n${option}\n0 0.0 200.0\n0.0 1500.0 /\n50.0 1490.0 /\n120 1495 /\n200.0 1510.0 /\n`;

export const toolbox = [
  {
    'a.env': `${water("'QVWT'", 1)}'A*' 0.0\n200.0 1700.0 0.0 1.5 0.5 /\n1\n30.0 /\n2\n60.0 40.0 /\n5\n0.0 2.0 /\n'C'\n0\n-20 20 /\n0 250 2.1\n`,
    'a.bty': "'LL'\n2\n0 200 1700 0 1.5 0.5 0\n2 150 1650 0 1.4 0.3 0\n",
    'a.ssp': '2\n-1 2.0\n2*1500\n1490 1492\n1495 1496\n1510 1511\n',
  },
  {
    'a.env': `${water("'SVFF'\n10 35 8 100", 2)}0 0.0 230.0\n200.0 1550.0 0.0 1.3 0.2 /\n230.0 1580.0 /\n'A' 0.0\n230.0 1700.0 /\n1400 1700\n3.0\n2\n30.0 90.0 /\n11\n0.0 200.0 /\n`,
    'a.flp': "/,\n'RA'\n999\n1\n0 /\n3\n1 3 /\n1\n55 /\n1\n70 /\n1\n0 /\n",
  },
  {
    'a.env': `${water("'PVm  B'", 1).replace('0.0 200.0', '0.0 200.0 1.8 500')}'A' 0.0 1.5 50\n200 1700 0 1.5 0.01 /\n1400 1700\n3.0\n1\n30.0 /\n3\n10 190 /\n3\n50 150 /\n`,
  },
];

const node = (at: number): number[] => [(at % 4) * 100, (at >> 2) * 100, 50 + at];
export const esri = [
  {
    'a.asc': `ncols 4\nnrows 3\nxllcorner -50\nyllcorner -50\ncellsize 100\nNODATA_value -9999\n${rows(3, (at) => `-40 -5${at} -60.5 -9999`)}`,
    'a.prj': 'PROJCS["UTM",UNIT["Meter",1.0]],VERTCS["Depth",UNIT["Foot",0.3048]]',
  },
  {
    'a.asc': `ncols 4\nnrows 3\nxllcenter 0.8\nyllcenter 0.9\ndx 0.125\ndy 0.1\n${rows(3, (at) => `-40 -5${at} -60 -70`)}`,
  },
];
export const xyz = [
  `x_km,y_km,depth (ft)\n${rows(12, (at) => node(at).join(','))}`,
  `lon lat elevation\n${rows(12, (at) => `${(at % 4) * 90} ${(at >> 2) * 40 - 40} -${50 + at}`)}`,
];

export const rsfText = `sfspike\tuser@host\n\tn1=3 d1=10 o1=0 label1="Depth" unit1=m\n\tn2=2 d2=-12.5 o2=100 unit="km/s"
map_east=5 map_north=6 map_bearing=90 inline_axis=y inline_at_zero=1 inline_per_metre=0.04
crossline_axis=x crossline_at_zero=1 crossline_per_metre=0.04\n`;
