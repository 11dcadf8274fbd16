/** Reads the triangles of STL, OBJ and PLY files. */
package org.hydrosoft.host.meshfile;
