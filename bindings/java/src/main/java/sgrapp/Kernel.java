package sgrapp;

/** The instruction set that counts. All give the same results. */
public enum Kernel {
    /** The fastest that this processor runs. */
    BEST,
    /** Runs anywhere. */
    PORTABLE,
    /** x86-64 with AVX2. */
    AVX2,
    /** x86-64 with AVX-512 VPOPCNTDQ. */
    AVX512,
    /** AArch64. */
    NEON
}
