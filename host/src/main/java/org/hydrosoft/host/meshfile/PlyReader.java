package org.hydrosoft.host.meshfile;

import java.nio.ByteBuffer;
import java.util.List;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.host.geometry.Triangles;
import org.hydrosoft.host.meshfile.PlyHeader.Element;
import org.hydrosoft.host.meshfile.PlyHeader.Property;
import org.hydrosoft.host.meshfile.PlyHeader.Scalar;

/** PLY, as text or in either byte order. Properties other than positions and face corners are passed over. */
final class PlyReader {
    private static final List<String> AXES = List.of("x", "y", "z");
    private static final List<String> CORNER_LISTS = List.of("vertex_indices", "vertex_index");

    private final String name;
    private final Words words;
    private final PlyHeader header;
    private final boolean binary;
    private final ByteBuffer data;
    private final MeshBuilder mesh;
    private final long vertexCount;

    private PlyReader(ByteBuffer bytes, String name, double metresPerUnit) {
        this.name = name;
        words = new Words(bytes, name);
        header = PlyHeader.read(words);
        binary = header.order() != null;
        data = bytes.slice(words.position(), bytes.limit() - words.position());
        if (header.order() != null) {
            data.order(header.order());
        }
        checkLength();
        mesh = new MeshBuilder(metresPerUnit, this::refusal);
        vertexCount = count("vertex");
    }

    static Triangles read(ByteBuffer bytes, String name, double metresPerUnit) {
        return new PlyReader(bytes, name, metresPerUnit).readAll();
    }

    private Triangles readAll() {
        mesh.checkCounts(vertexCount, count("face"));
        if (count("tristrips") > 0) {
            throw refusal("triangle strips are not read; export faces instead");
        }
        for (Element element : header.elements()) {
            if (element.count() > 0) {
                readElement(element);
            }
        }
        // A line end or a little padding may follow binary data; a whole face may not.
        if (binary ? data.remaining() > 3 : words.seekWord()) {
            throw refusal("data goes on after the last element: a count in the header is false");
        }
        return mesh.build();
    }

    private long count(String elementName) {
        return header.elements().stream()
                .filter(element -> element.name().equals(elementName))
                .mapToLong(Element::count)
                .sum();
    }

    /** Every row takes some bytes, so a false count shows before any row is read. */
    private void checkLength() {
        double least = 0;
        for (Element element : header.elements()) {
            int row = element.properties().stream().mapToInt(this::leastBytes).sum();
            least += (double) element.count() * Math.max(row, 1);
            if (least > data.remaining()) {
                throw refusal(
                        "the header counts %d rows of `%s`, more than the file holds: it is truncated, or the count is false"
                                .formatted(element.count(), element.name()));
            }
        }
    }

    private int leastBytes(Property property) {
        Scalar first = property.lengthType() != null ? property.lengthType() : property.type();
        return binary ? first.bytes : 1;
    }

    private void readElement(Element element) {
        boolean isVertex = element.name().equals("vertex");
        List<Property> properties = element.properties();
        int[] axes = properties.stream()
                .mapToInt(property -> AXES.indexOf(property.name()))
                .toArray();
        if (isVertex && !properties.stream().map(Property::name).toList().containsAll(AXES)) {
            throw refusal("the vertices lack one of the properties x, y and z");
        }
        int cornerColumn = element.name().equals("face") ? cornerColumn(properties) : -1;
        double[] position = new double[3];
        for (long row = 0; row < element.count(); row++) {
            for (int column = 0; column < axes.length; column++) {
                double value = readProperty(properties.get(column), column == cornerColumn);
                if (axes[column] >= 0) {
                    position[axes[column]] = value;
                }
            }
            if (!binary && words.hasWordOnLine()) {
                throw refusal("a row of `" + element.name() + "` is longer than the header says, or a count is false");
            }
            if (isVertex) {
                mesh.addVertex(position[0], position[1], position[2]);
            }
        }
    }

    private int cornerColumn(List<Property> properties) {
        for (int column = 0; column < properties.size(); column++) {
            Property property = properties.get(column);
            if (property.lengthType() != null && CORNER_LISTS.contains(property.name())) {
                return column;
            }
        }
        throw refusal("the faces lack the list `vertex_indices`");
    }

    /** Returns a scalar's value, and NaN for a list. */
    private double readProperty(Property property, boolean isPolygon) {
        Scalar lengthType = property.lengthType();
        if (lengthType == null) {
            return next(property.type());
        }
        double length = next(lengthType);
        if (!isIndex(length, data.limit())) {
            throw refusal("a list has the false length " + length);
        }
        if (isPolygon) {
            readPolygon((int) length, property.type());
        } else {
            for (int item = 0; item < length; item++) {
                next(property.type());
            }
        }
        return Double.NaN;
    }

    private void readPolygon(int corners, Scalar type) {
        mesh.beginPolygon();
        for (int corner = 0; corner < corners; corner++) {
            double index = next(type);
            if (!isIndex(index, vertexCount)) {
                throw refusal("a face names vertex %s, but there are %d vertices, counted from 0"
                        .formatted(Double.toString(index).replaceFirst("\\.0$", ""), vertexCount));
            }
            mesh.addCorner((int) index);
        }
        mesh.endPolygon();
    }

    private static boolean isIndex(double value, long end) {
        return value >= 0 && value < end && value == Math.rint(value);
    }

    /** In text, a value that is no number, such as the `nan` of a missing normal, matters only if it is used. */
    private double next(Scalar type) {
        if (binary ? data.remaining() < type.bytes : !words.seekWord()) {
            throw refusal("the file is truncated, or a count in its header is false");
        }
        return binary ? type.read(data) : words.numberOrNaN();
    }

    private InvalidInputException refusal(String cause) {
        return binary ? new InvalidInputException(name + ": " + cause) : words.refusal(cause);
    }
}
