/** The equations of docs/model.md over the traced scalar. Nothing here knows about memory, backends or derivatives. */
package org.hydrosoft.kernels.physics;
