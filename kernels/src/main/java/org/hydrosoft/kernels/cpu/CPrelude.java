package org.hydrosoft.kernels.cpu;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hydrosoft.kernels.code.CPrinter;
import org.hydrosoft.kernels.physics.shape.Query.Aim;
import org.hydrosoft.kernels.physics.shape.Skin;
import org.hydrosoft.kernels.search.SearchFunction;
import org.hydrosoft.kernels.search.SkinTable;

/**
 * The C that gives {@link CWriter}'s words their meaning. It names GCC's built-in functions and includes no header, since
 * reading {@code immintrin.h} takes longer than compiling most stages.
 */
final class CPrelude {
    private static final String TYPES = """
            typedef float V __attribute__((vector_size(4 * LANES), aligned(4), may_alias));
            typedef int I __attribute__((vector_size(4 * LANES)));
            #define NAN __builtin_nanf("")
            #define INFINITY __builtin_inff()
            #define TO_INDEX(x, last) ((x) > 0 ? (x) < (last) ? (int) (x) : (last) : 0)
            """;

    /** GCC gives its own blend a needless comparison. */
    private static final String AVX2 = """
            typedef I M;
            #define FMA(a, b, c) __builtin_ia32_vfmaddps256(a, b, c)
            #define SQRT(a) __builtin_ia32_sqrtps256(a)
            #define MIN(a, b) __builtin_ia32_minps256(a, b)
            #define MAX(a, b) __builtin_ia32_maxps256(a, b)
            #define LESS(a, b) (M) __builtin_ia32_cmpps256(a, b, 17)
            #define SELECT(m, a, b) ({ V chosen; __asm__("vblendvps %3, %2, %1, %0" : "=x"(chosen) : "x"(b), "xm"(a), "x"(m)); chosen; })
            #define ZERO_UNLESS(m, a) (V) ((I) a & m)
            #define ANY(m) (__builtin_ia32_movmskps256((V) m) != 0)
            """;

    /** In these, −1 is the mask of all lanes, and 4 is the current rounding. */
    private static final String AVX512 = """
            typedef unsigned short M;
            #define FMA(a, b, c) __builtin_ia32_vfmaddps512_mask(a, b, c, -1, 4)
            #define SQRT(a) __builtin_ia32_sqrtps512_mask(a, a, -1, 4)
            #define MIN(a, b) __builtin_ia32_minps512_mask(a, b, a, -1, 4)
            #define MAX(a, b) __builtin_ia32_maxps512_mask(a, b, a, -1, 4)
            #define LESS(a, b) __builtin_ia32_cmpps512_mask(a, b, 17, -1, 4)
            #define SELECT(m, a, b) __builtin_ia32_blendmps_512_mask(b, a, m)
            #define ZERO_UNLESS(m, a) SELECT(m, a, ALL(0.0f))
            #define ANY(m) (m != 0)
            """;

    private static final String OPERATIONS = """
            #define ALL(x) ((x) - (V) {0})
            #define ADD(a, b) a + b
            #define SUBTRACT(a, b) a - b
            #define MULTIPLY(a, b) a * b
            #define DIVIDE(a, b) a / b
            #define NEGATE(a) -a
            #define COPY(a) a
            #define AND(a, b) a & b
            #define ROUND(a) (a + ROUNDER) - ROUNDER
            #define POWER_OF_TWO(n) (V) ((I) (n + (ROUNDER + EXPONENT_BIAS)) << FRACTION_BITS)
            #define FIXED ((V *) (memory + FIRST))
            #define RECORD(space) (V *) (memory + records[space])
            """;

    private static final String PLAIN = """
            #define ENTRY void stage(float *memory, const int *records)
            #define PART(name) static __attribute__((noinline)) void name(float *memory, const int *records)
            #define CALL(name) name(memory, records)
            """;

    /** The arguments are the fields of {@link Workspace}, and the gathers are those of {@link Gathers}. A record is read as a cell is. */
    private static final String SWEEP = """
            typedef void Search(const V *asked, V *found, int aim, const float *grids, int start, int *recent);
            typedef struct {
              int from, to, keptCount, oldForces, newForces, gridStart, gridLast;
              const float *table, *grids;
              const int *rows, *rooms;
              int *kept, *recent;
              Search *search;
              int *takers, takerCount;
            } Sweep;
            #define ENTRY int stage(float *memory, const int *records, int parts, int from, int to, int keptCount, \\
                const float *table, const int *rows, int *kept, const int *rooms, int oldForces, int newForces, \\
                const float *grids, int gridStart, int gridLast, Search *search, int *recent)
            #define GATHER_ARGUMENTS int takers[MOST_TAKERS]; Sweep s[1] = {{from, from, keptCount, oldForces, newForces, \\
                gridStart, gridLast, table, grids, rows, rooms, kept, recent, search, takers}}
            #define PART(name) static __attribute__((noinline)) void name(float *memory, const int *records, Sweep *s)
            #define CALL(name) name(memory, records, s)
            #define EACH_CHUNK(most) while (s->from = s->to, s->to = to - s->from < most ? to : s->from + most, s->from < to)
            #define BEGIN_LOOP \\
                const int *rows = s->rows + s->from, *rooms = s->rooms; \\
                int *kept = s->kept, *takers = s->takers; \\
                const float *table = s->table; \\
                float *oldForces = memory + s->oldForces, *newForces = memory + s->newForces;
            #define AT_ROW(columns) long row = rows[i]; const float *TABLE = table + row * columns;
            #define EACH_ROW(columns, slots) BEGIN_LOOP \\
                V *SCRATCH = FIXED + FIRST_SCRATCH; \\
                long i = 0, end = s->to - s->from, stride = slots, keptCount = s->keptCount, takerCount = 0; \\
                do { AT_ROW(columns)
            #define NEXT_ROW } while (SCRATCH += stride, ++i < end); s->keptCount = keptCount;
            #define EACH_TAKER(columns, slots) BEGIN_LOOP \\
                for (long taker = 0, end = s->takerCount; taker < end; taker++) { \\
                  long i = takers[taker]; \\
                  V *SCRATCH = FIXED + FIRST_SCRATCH + i * slots; AT_ROW(columns)
            #define NEXT_TAKER }
            #define FORK(m) takers[takerCount] = i, takerCount += ANY(m)
            #define FORCE_DERIVATIVE ((V *) (memory + rooms[row]))
            #define OLD_FORCE ((V *) (oldForces + rooms[row]))
            #define NEW_FORCE ((V *) (newForces + rooms[row]))
            #define KEEP(m) kept[keptCount] = row, keptCount += ANY(m)

            typedef struct { V at[8]; } Eight;
            static Eight gathered(const float *table, I first, int row, int layer) {
              Eight found;
              _Pragma("GCC unroll 8")
              for (int i = 0; i < 8; i++) {
                const float *from = table + (i & 1) + (i >> 1 & 1) * row + (i >> 2) * layer;
                found.at[i] = (V) {EACH_LANE(from, first)};
              }
              return found;
            }
            static I indices(V x, int last) {
              return __builtin_convertvector(MIN(MAX(x, ALL(0.0f)), ALL((float) (last < 1 << 24 ? last : 1 << 24))), I);
            }
            static Eight corners(const Sweep *s, V cell, int row, int layer) {
              long last = (long) s->gridLast - row - layer - 1;
              int fits = last >= 0 && (row | layer) >= 0;
              return fits ? gathered(s->grids + s->gridStart, indices(cell, last), row, layer) : (Eight) {0};
            }
            static Eight entries(const Sweep *s, V feature) {
              return gathered(s->grids + s->gridStart, indices(feature, (s->gridLast - 7) / 8) * 8, 2, 4);
            }
            static V nearest(const Sweep *s, int aim, V x, V y, V z, V limit) {
              V asked[] = {x, y, z, limit}, found;
              s->search(asked, &found, aim, s->grids, s->gridStart, s->recent);
              return found;
            }
            #define CORNERS(cell, row, layer) corners(s, cell, row[0], layer[0])
            #define ENTRIES(feature) entries(s, feature)
            """;

    private static final String SCALARS = """
            #define __global
            #define bool _Bool
            #define true 1
            #define false 0
            #define fma __builtin_fmaf
            #define sqrt __builtin_sqrtf
            #define fabs __builtin_fabsf
            #define min(a, b) ((a) < (b) ? (a) : (b))
            """;

    /** As {@link RecentSearches}, on the same entries. */
    private static final String NEAREST = """
            typedef union { float number; unsigned bits; } Word;
            static float remembered(float *grids, int start, Word x, Word y, Word z, float limit, Word *recent) {
              unsigned slot = (x.bits * 0x9E3779B1 + y.bits * 0x85EBCA77 + z.bits * 0xC2B2AE3D) >> (32 - BITS);
              Word *key = recent + 4 * slot, *feature = recent + (4 << BITS) + slot;
              if (key[0].bits == x.bits && key[1].bits == y.bits && key[2].bits == z.bits && key[3].bits == start + 1) {
                return feature->number;
              }
              float found = distance(grids + start, x.number, y.number, z.number, limit);
              if (found != FAR_PLANE) {
                key[0] = x, key[1] = y, key[2] = z, key[3].bits = start + 1, feature->number = found;
              }
              return found;
            }
            void nearest(const V *asked, V *found, int aim, float *grids, int start, Word *recent) {
              for (int lane = 0; lane < LANES; lane++) {
                float x = asked[0][lane], y = asked[1][lane], z = asked[2][lane], limit = asked[3][lane];
                (*found)[lane] = limit <= NOWHERE ? FAR_PLANE
                    : aim == BOUND ? bound(grids + start, x, y, z, limit)
                    : aim == DEPTH ? depth(grids + start, x, y, z, limit)
                    : remembered(grids, start, (Word) {x}, (Word) {y}, (Word) {z}, limit, recent);
              }
            }
            """;

    private CPrelude() {}

    static String ofStage(int lanes, boolean isPlain) {
        StringBuilder text = new StringBuilder(common(lanes))
                .append(define("ROUNDER", CPrinter.literal(Scalars.ROUNDER)))
                .append(define("EXPONENT_BIAS", Scalars.EXPONENT_BIAS))
                .append(define("FRACTION_BITS", Scalars.FRACTION_BITS))
                .append(define("FIRST", Workspace.indexOf(0, lanes)))
                .append(lanes == 16 ? AVX512 : AVX2)
                .append(OPERATIONS);
        if (isPlain) {
            return text.append(PLAIN).toString();
        }
        text.append(define("FIRST_SCRATCH", Workspace.SCRATCH))
                .append(define("MOST_TAKERS", Workspace.MOST_TAKERS))
                .append(define(
                        "EACH_LANE(from, at)",
                        IntStream.range(0, lanes)
                                .mapToObj(lane -> "from[at[" + lane + "]]")
                                .collect(Collectors.joining(", "))));
        for (Aim aim : Aim.values()) {
            text.append(define("NEAREST_" + aim + "(...)", "nearest(s, " + aim + ", __VA_ARGS__)"));
        }
        return text.append(SWEEP).toString();
    }

    /** The whole of the library that searches meshes. */
    static String searches(int lanes) {
        StringBuilder text = new StringBuilder(common(lanes))
                .append(define("BITS", RecentSearches.BITS))
                .append(define("FAR_PLANE", CPrinter.literal(SkinTable.FAR_PLANE)))
                .append(define("NOWHERE", "(" + -Skin.EVERYWHERE / 2 + ")"))
                .append(SCALARS);
        for (Aim aim : Aim.values()) {
            text.append(CPrinter.function(aim.name().toLowerCase(Locale.ROOT), SearchFunction.of(aim)));
        }
        return text.append(NEAREST).toString();
    }

    private static String common(int lanes) {
        return define("LANES", lanes) + "enum { DISTANCE, BOUND, DEPTH };\n" + TYPES;
    }

    static String define(String name, Object value) {
        return "#define " + name + " " + value + "\n";
    }
}
