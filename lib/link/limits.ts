/** The most bytes that the sections of one link may add up to: 256 times the address space. */
export const LARGEST_OUTPUT = 16 * 1024 * 1024;
