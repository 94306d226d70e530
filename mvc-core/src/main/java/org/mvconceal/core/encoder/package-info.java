/**
 * The H.264 and MVC encoder: settings, the plan of the stream, and the pipeline that codes its pictures.
 * Touches structures, geometries, the syntax writers and the picture coder.
 */
@NullMarked
package org.mvconceal.core.encoder;

import org.jspecify.annotations.NullMarked;
