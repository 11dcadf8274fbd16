/** Expression graphs: tracing, simplification, and the two derivative transforms. */
package org.hydrosoft.kernels.graph;
