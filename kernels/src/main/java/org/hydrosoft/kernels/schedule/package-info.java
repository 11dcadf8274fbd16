/** The order in which stages run over a horizon, as a tree that every backend executes, and its derivatives. */
package org.hydrosoft.kernels.schedule;
