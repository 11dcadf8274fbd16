/**
 * Model-predictive control. A {@link org.hydrosoft.mpc.Task} says what to solve, a {@link
 * org.hydrosoft.mpc.Controller} turns states into actions, and an {@link org.hydrosoft.mpc.EpisodeRunner} closes the
 * loop around a simulated plant.
 */
package org.hydrosoft.mpc;
