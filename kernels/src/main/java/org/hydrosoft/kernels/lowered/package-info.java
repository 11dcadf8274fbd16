/**
 * The form in which every backend takes a program. A {@link Routine} numbers its operations and walks its control
 * flow, a {@link MemoryMap} gives every number a slot, and a {@link LoweredStage} orders a stage's steps.
 */
package org.hydrosoft.kernels.lowered;
