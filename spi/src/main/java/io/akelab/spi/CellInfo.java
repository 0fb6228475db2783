package io.akelab.spi;

import io.akelab.crypto.Rat;

/** A cell's public parameters. {@code core} names its AMF, MME or SGSN. */
public record CellInfo(String name, long id, Rat rat, int pci, int arfcn, String core) {}
