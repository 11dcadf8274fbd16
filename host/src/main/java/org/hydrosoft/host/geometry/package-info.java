/** Mesh repair, mass properties, surface sampling and distance grids. Internal. */
package org.hydrosoft.host.geometry;
