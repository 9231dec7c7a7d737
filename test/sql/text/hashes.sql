SELECT s, md5(s) AS md5, sha(s) AS sha, crc32(s), hash(s), xxhash64(s)
FROM VALUES (''), ('é'), ('abcd'), ('seven é'), ('exactly thirty-two bytes of text'), (repeat('long text é', 7)), (NULL) AS t(s);
--: s: string | md5: string | sha: string | crc32(s): bigint | hash(s): int | xxhash64(s): bigint
--> "" | "d41d8cd98f00b204e9800998ecf8427e" | "da39a3ee5e6b4b0d3255bfef95601890afd80709" | 0 | 142593372 | -7444071767201028348
--> "abcd" | "e2fc714c4727ee9395f324cd2e7f331f" | "81fe8bfe87576c3ecb22426f8e57847382917acf" | 3984772369 | -396302900 | -6810745876291105281
--> "exactly thirty-two bytes of text" | "4aafb22ce493868cc2c64db0dc47c57a" | "3d0772d175e5d5df805dcee4f1a800e0505a4e8f" | 4152267619 | 1647061243 | 6548567339832981653
--> "long text élong text élong text élong text élong text élong text élong text é" | "e72260f2a7a5154d006149ff2c0a6573" | "d62c45d1a51c4ef1addcc24a1266484cd9f4372d" | 3445212348 | -497392037 | 1272050009401812348
--> "seven é" | "6c27d197ef5b6d1b7b809ee7711615d7" | "f9333b2cd0dd5ffbe89fe887c1fcc92453ca60e4" | 3199428008 | 300966274 | 6473848275900135943
--> "é" | "66ddcd97cfdeabb2f6fb8a999b4bc76f" | "bf15be717ac1b080b4f1c456692825891ff5073d" | 235179326 | 2119106806 | 2065146811275570100
--> NULL | NULL | NULL | NULL | 42 | 42

SELECT n, sha2('ore', n) FROM VALUES (0), (224), (256), (384), (512), (1), (NULL) AS t(n);
--: n: int | sha2(ore, n): string
--> 0 | "f8bd17bea0e948bb644ee10b36ba44e1627d6ab0f0deaebbadc600303d24b6ad"
--> 1 | NULL
--> 224 | "505b390c96bdd0def3e8f1813adf338733c4a8ca9190a5c3914ae3b9"
--> 256 | "f8bd17bea0e948bb644ee10b36ba44e1627d6ab0f0deaebbadc600303d24b6ad"
--> 384 | "2665de04359eb2395ffd67b4d95392ca09b31609461b68f58e87d12989cdfe34651b5db6edb71f0cf3abaa220f880278"
--> 512 | "f4590d60cb3d393b984666162c2601cbdfb8b3fc53cf4d381985984fd783e0037151701715b0cd13fbdb96c15e44e67764a4b0f777c9c859bb1019d2fbe90282"
--> NULL | NULL

SELECT a, hmac('key', 'ore', a) FROM VALUES ('md5'), ('SHA1'), ('sha-384'), (NULL) AS t(a);
--: a: string | hmac(key, ore, a): binary
--> "SHA1" | \x1270b56276e2a392fb31d023afe7c266f04c1d5c
--> "md5" | \x59c7b734e35afea9da61b36a9c9a9eca
--> "sha-384" | \x20f48914c8d2515da6d8c0cfa0dced3b387f4826ea3e7214a0d5725c3bca3859ace9adbc8915f72894ac433a4326667f
--> NULL | NULL

SELECT hmac('key', 'ore', 'crc');
--! INVALID_PARAMETER_VALUE

SELECT hash(b, t, s, i, l), xxhash64(b, t, s, i, l)
FROM VALUES (true, -1Y, -1S, -1, -1L), (false, 127Y, 0S, 2147483647, -9223372036854775808L), (NULL, NULL, NULL, NULL, NULL) AS t(b, t, s, i, l);
--: hash(b, t, s, i, l): int | xxhash64(b, t, s, i, l): bigint
--> -1042324668 | 586849493136417593
--> 42 | 42
--> 698969433 | 8972900379985926244

SELECT d, hash(d), xxhash64(d), hash(float(d)) AS f, xxhash64(float(d)) AS xf FROM VALUES (0D), (-0D), (1.1D), (double('NaN')), (double('-inf')) AS t(d);
--: d: double | hash(d): int | xxhash64(d): bigint | f: int | xf: bigint
--> -0D | -1670924195 | -5252525462095825812 | 933211791 | 3614696996920510707
--> -Infinity | 461104036 | 5326262080505358431 | 427440766 | -7580553461823983095
--> 0D | -1670924195 | -5252525462095825812 | 933211791 | 3614696996920510707
--> 1.1D | -357898456 | 2897312170484545692 | -1622364914 | -7899539957175213397
--> NaN | -1281358385 | -3127944061524951246 | -349261430 | 2692338816207849720

SELECT d, hash(d), xxhash64(d), hash(CAST(d AS DECIMAL(18, 2))) AS narrow FROM (SELECT CAST(d AS DECIMAL(19, 2)) AS d FROM VALUES (0), (1.27), (1.28), (-1.28), (-1.29), (123456789.5) AS t(d));
--: d: decimal(19,2) | hash(d): int | xxhash64(d): bigint | narrow: int
--> -1.28 | 775851899 | -7898411661632158123 | 684229342
--> -1.29 | -771458971 | -6459515886037897956 | -1627571634
--> 0.00 | -783713497 | -8959994473701255385 | -1670924195
--> 1.27 | 1185089389 | -5998106174972408993 | -351318305
--> 1.28 | -544401882 | 6715097930120473301 | -1794377518
--> 123456789.50 | 617796705 | -7277425134439282631 | -1323528003

SELECT hash(DATE '1969-01-02') AS a, hash(TIMESTAMP '2024-02-29 01:02:03.5') AS b, xxhash64(TIMESTAMP_NTZ '1900-01-01 00:00:00') AS c, hash(TIME '01:02:03.5') AS d,
  hash(INTERVAL '-1-2' YEAR TO MONTH) AS e, xxhash64(INTERVAL '1 02' DAY TO HOUR) AS f, hash(make_interval(1, 2, 3, 4, 5)) AS g, hash(X'00ff80') AS h,
  hash(array(struct(1.5F, 'a'), NULL, struct(NULL, 'b'))) AS i, xxhash64(array(array(1D), array())) AS j, hash(NULL);
--= a: int = -2521869
--= b: int = -912093947
--= c: bigint = 155858819934112402
--= d: int = 1014133437
--= e: int = -2055178249
--= f: bigint = 8074441651523176591
--= g: int = 58902042
--= h: int = -2052482636
--= i: int = -69007055
--= j: bigint = -2162451265447482029
--= hash(NULL): int = 42

SELECT hash(map(1, 2));
--! DATATYPE_MISMATCH

SET spark.sql.legacy.allowHashOnMapType = true;
SELECT hash(map(1.5D, 2, 2.5D, NULL)) AS r;
--= r: int = -1348310492

SELECT m, aes_encrypt('ore', repeat('k', n), m, 'DEFAULT', v) AS r, aes_decrypt(aes_encrypt('é', repeat('k', n), m), repeat('k', n), m) AS back
FROM VALUES (16, 'ecb', ''), (24, 'CBC', repeat('v', 16)), (32, 'GCM', repeat('v', 12)), (16, NULL, '') AS t(n, m, v);
--: m: string | r: binary | back: binary
--> "CBC" | \x767676767676767676767676767676769c0f21bc7d5abb79c41fe4e53b1794b6 | \xc3a9
--> "GCM" | \x7676767676767676767676764abfc53b2801d5ceac516532ea20a3d3cf6df7 | \xc3a9
--> "ecb" | \xddf939fd4f4d244dabd48839df9fc2e8 | \xc3a9
--> NULL | NULL | NULL

SELECT count(DISTINCT aes_encrypt(if(id < 9, 'a', 'b'), repeat('k', 16))) AS vectors FROM range(5);
--= vectors: bigint = 5

SELECT try_aes_decrypt(aes_encrypt('ore', repeat('k', 16), 'GCM', 'NONE', '', 'tag'), repeat('k', 16), 'GCM', 'NONE', a) AS r FROM VALUES ('tag'), ('other') AS t(a);
--: r: binary
--> NULL
--> \x6f7265

SELECT aes_decrypt(repeat('x', 40), repeat('k', 16));
--! INVALID_PARAMETER_VALUE

SELECT aes_encrypt('a', 'short');
--! INVALID_PARAMETER_VALUE

SELECT aes_encrypt('a', repeat('k', 16), 'CBC', 'NONE');
--! UNSUPPORTED_FEATURE

SELECT aes_encrypt('a', repeat('k', 16), 'CBC', 'PKCS', 'short');
--! INVALID_PARAMETER_VALUE

SELECT s, mask(s), mask(s, NULL, '*', otherChar => '·'), luhn_check(s) FROM VALUES ('Éé٣ǅ😀 Ab1'), ('18'), ('19'), ('١٨'), (''), (NULL) AS t(s);
--: s: string | mask(s, X, x, n, NULL): string | mask(s, NULL, *, n, ·): string | luhn_check(s): boolean
--> "" | "" | "" | false
--> "18" | "nn" | "nn" | true
--> "19" | "nn" | "nn" | false
--> "Éé٣ǅ😀 Ab1" | "Xxnǅ😀 Xxn" | "É*n···A*n" | false
--> "١٨" | "nn" | "nn" | true
--> NULL | NULL | NULL | NULL

SELECT mask('a', 'xy');
--! DATATYPE_MISMATCH

SELECT mask('a', c) FROM VALUES ('x') AS t(c);
--! DATATYPE_MISMATCH

SELECT mask(12);
--! DATATYPE_MISMATCH
