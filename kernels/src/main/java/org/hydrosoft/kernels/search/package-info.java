/** The search for the feature of a mesh that is nearest a point, written once for every backend. */
package org.hydrosoft.kernels.search;
