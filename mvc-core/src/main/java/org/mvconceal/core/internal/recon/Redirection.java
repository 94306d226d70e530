package org.mvconceal.core.internal.recon;

import org.jspecify.annotations.Nullable;
import org.mvconceal.core.internal.frame.Frame;

/**
 * A concealer's order to one picture: do without a damaged reference.
 *
 * @param substitute what to predict from instead, with vectors scaled by picture distance; null for no change
 * @param preferOtherList whether a block with two predictions simply drops the one from the avoided picture
 */
public record Redirection(Frame avoided, @Nullable Frame substitute, boolean preferOtherList) {}
