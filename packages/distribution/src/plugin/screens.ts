// For schemes that correct a phase screen in the wavenumber domain.
export {};
