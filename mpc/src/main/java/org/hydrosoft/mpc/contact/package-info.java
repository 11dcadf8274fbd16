/**
 * Planning that finds contact. A search proposes pushes and grasps, scores each by a rollout that starts at it, and
 * finds a clear way to the best. That manoeuvre is then followed, with feedback, for as long as it pays.
 */
package org.hydrosoft.mpc.contact;
