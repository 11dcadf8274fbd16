/** Scene files: from YAML or JSON text to a checked scene, and back. */
package org.hydrosoft.host.scene;
