/**
 * Pages that open offline, and the episode file. A {@code Recording} is made from an episode, a rollout or a file; the
 * replay page is a function of recordings alone. The pages' scripts and styles are this package's resources.
 */
package org.hydrosoft.cli.view;
