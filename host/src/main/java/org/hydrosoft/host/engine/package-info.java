/** A model as the kernels take it, and the choice of a backend. */
package org.hydrosoft.host.engine;
