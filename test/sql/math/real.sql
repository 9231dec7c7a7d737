-- Real functions inside and outside their domains.
CREATE TEMPORARY VIEW reals AS VALUES (0D), (-1D), (0.5D), (8D), (double('inf')), (double('NaN')), (NULL) AS t(v);

SELECT v, sqrt(v), cbrt(v), exp(v), expm1(v), ln(v), log(v), log2(v), log10(v), log1p(v), log(v, 64), sign(v) FROM reals;
--: v: double | SQRT(v): double | CBRT(v): double | EXP(v): double | EXPM1(v): double | ln(v): double | LOG(E(), v): double | LOG2(v): double | LOG10(v): double | LOG1P(v): double | LOG(v, 64): double | sign(v): double
--> -1D | NaN | -1D | 0.36787944117144233D | -0.6321205588285577D | NULL | NULL | NULL | NULL | NULL | NULL | -1D
--> 0.5D | 0.7071067811865476D | 0.7937005259840998D | 1.6487212707001282D | 0.6487212707001282D | -0.6931471805599453D | -0.6931471805599453D | -1D | -0.3010299956639812D | 0.4054651081081644D | -6D | 1D
--> 0D | 0D | 0D | 1D | 0D | NULL | NULL | NULL | NULL | 0D | NULL | 0D
--> 8D | 2.8284271247461903D | 2D | 2980.9579870417283D | 2979.9579870417283D | 2.0794415416798357D | 2.0794415416798357D | 3D | 0.9030899869919435D | 2.1972245773362196D | 2D | 1D
--> Infinity | Infinity | Infinity | Infinity | Infinity | Infinity | Infinity | Infinity | Infinity | Infinity | 0D | 1D
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN

SELECT v, sin(v), cos(v), tan(v), cot(v), sec(v), csc(v), asin(v), acos(v), atan(v), degrees(v), radians(v) FROM reals;
--: v: double | SIN(v): double | COS(v): double | TAN(v): double | COT(v): double | SEC(v): double | CSC(v): double | ASIN(v): double | ACOS(v): double | ATAN(v): double | DEGREES(v): double | RADIANS(v): double
--> -1D | -0.8414709848078965D | 0.5403023058681398D | -1.5574077246549023D | -0.6420926159343306D | 1.8508157176809255D | -1.1883951057781212D | -1.5707963267948966D | 3.141592653589793D | -0.7853981633974483D | -57.29577951308232D | -0.017453292519943295D
--> 0.5D | 0.479425538604203D | 0.8775825618903728D | 0.5463024898437905D | 1.830487721712452D | 1.139493927324549D | 2.085829642933488D | 0.5235987755982989D | 1.0471975511965979D | 0.4636476090008061D | 28.64788975654116D | 0.008726646259971648D
--> 0D | 0D | 1D | 0D | Infinity | 1D | Infinity | 0D | 1.5707963267948966D | 0D | 0D | 0D
--> 8D | 0.9893582466233818D | -0.14550003380861354D | -6.799711455220379D | -0.1470650639494805D | -6.87285063669037D | 1.010756218400097D | NaN | NaN | 1.446441332248135D | 458.3662361046586D | 0.13962634015954636D
--> Infinity | NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN | 1.5707963267948966D | Infinity | Infinity
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN

SELECT v, sinh(v), cosh(v), tanh(v), asinh(v), acosh(v), atanh(v), pow(1, v), power(v, 0.5), atan2(-0D, v), hypot(v, 1e200) FROM reals;
--: v: double | SINH(v): double | COSH(v): double | TANH(v): double | ASINH(v): double | ACOSH(v): double | ATANH(v): double | pow(1, v): double | POWER(v, 0.5): double | ATAN2(-0.0, v): double | HYPOT(v, 1.0E200): double
--> -1D | -1.1752011936438014D | 1.543080634815244D | -0.7615941559557649D | -0.881373587019543D | NaN | -Infinity | 1D | NaN | 3.141592653589793D | 1e+200D
--> 0.5D | 0.5210953054937474D | 1.1276259652063807D | 0.46211715726000974D | 0.48121182505960347D | NaN | 0.5493061443340548D | 1D | 0.7071067811865476D | 0D | 1e+200D
--> 0D | 0D | 1D | 0D | 0D | NaN | 0D | 1D | 0D | 0D | 1e+200D
--> 8D | 1490.4788257895502D | 1490.479161252178D | 0.9999997749296758D | 2.7764722807237177D | 2.7686593833135738D | NaN | 1D | 2.8284271247461903D | 0D | 1e+200D
--> Infinity | Infinity | Infinity | 1D | Infinity | Infinity | NaN | NaN | Infinity | 0D | Infinity
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN | NaN

SELECT v, width_bucket(v, 0, 8, 4) AS up, width_bucket(v, 8, 0, 4) AS down, width_bucket(1, 0, v, 2) AS bound, factorial(v) FROM reals;
--: v: double | up: bigint | down: bigint | bound: bigint | factorial(v): bigint
--> -1D | 0 | 5 | 0 | NULL
--> 0.5D | 1 | 4 | 3 | 1
--> 0D | 1 | 5 | NULL | 1
--> 8D | 5 | 1 | 1 | 40320
--> Infinity | 5 | 0 | NULL | NULL
--> NULL | NULL | NULL | NULL | NULL
--> NaN | NULL | NULL | NULL | 1

SELECT width_bucket(INTERVAL '5' DAY, INTERVAL '0' DAY, INTERVAL '20' DAY, 10) AS days, width_bucket(1, 0, 2, 0) AS none;
--= days: bigint = 3
--= none: bigint = NULL

SELECT v, vector_norm(v) AS a, vector_norm(v, 1F) AS b, vector_norm(v, float('inf')) AS c, vector_normalize(v) AS d, vector_inner_product(v, v) AS e, vector_cosine_similarity(v, v) AS f, vector_l2_distance(v, v) AS g FROM VALUES (array(6F, -8F)), (array(0F)), (array()), (array(1F, NULL)), (NULL) AS t(v);
--: v: array<float> | a: float | b: float | c: float | d: array<float> | e: float | f: float | g: float
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> [0F] | 0F | 0F | 0F | NULL | 0F | NULL | 0F
--> [1F, NULL] | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> [6F, -8F] | 10F | 14F | 8F | [0.6F, -0.8F] | 100F | 1F | 0F
--> [] | 0F | 0F | 0F | [] | 0F | NULL | 0F

SELECT vector_inner_product(array(1F), array(1F, 2F));
--! VECTOR_DIMENSION_MISMATCH

SELECT vector_norm(array(1F), 3F);
--! INVALID_VECTOR_NORM_DEGREE
