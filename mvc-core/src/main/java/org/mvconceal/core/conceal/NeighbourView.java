package org.mvconceal.core.conceal;

import java.util.Optional;
import org.mvconceal.core.geometry.CameraPosition;
import org.mvconceal.core.picture.DecodedPicture;

/**
 * Another view's picture of the same instant.
 *
 * @param offset that camera's position minus this one's, if positions are known
 */
public record NeighbourView(DecodedPicture picture, Optional<CameraPosition> offset) {}
