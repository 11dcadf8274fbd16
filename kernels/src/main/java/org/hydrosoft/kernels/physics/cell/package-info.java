/** The part of a flat cell of surface that lies in a convex solid: its area, the volume over it, and where that bears. */
package org.hydrosoft.kernels.physics.cell;
