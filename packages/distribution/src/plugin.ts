export * from '@paraxial/core';
export * from '@paraxial/formats';
export * from '@paraxial/numerics';
export * from '@paraxial/simd';
