// Rules with the API server's result for each: true, false or 'error'. test/oracle/custom-resources.js confirms them.
const string = { type: 'string', maxLength: 40 };
const integer = { type: 'integer' };
const listOf = (items, more) => ({ type: 'array', maxItems: 5, items, ...more });
const object = (properties) => ({ type: 'object', properties });

export const SELF_SCHEMA = object({
  name: string,
  absent: string,
  nothing: { ...string, nullable: true },
  count: integer,
  ratio: { type: 'number' },
  port: { 'x-kubernetes-int-or-string': true },
  share: { 'x-kubernetes-int-or-string': true },
  mode: { ...string, default: 'fast' },
  wait: { ...string, format: 'duration' },
  day: { ...string, format: 'date' },
  time: { ...string, format: 'date-time' },
  data: { ...string, format: 'byte' },
  numbers: listOf(integer),
  none: listOf(integer),
  tags: listOf(string, { 'x-kubernetes-list-type': 'set' }),
  labels: { type: 'object', maxProperties: 5, additionalProperties: string },
  inner: object({ value: integer, deeper: object({ value: integer }) }),
  ports: listOf(object({ name: string, number: { ...integer, default: 80 } })),
  'max-size': integer,
  namespace: string,
  'a.b/c': integer,
});

export const SELF = {
  name: 'héllo 🌍',
  nothing: null,
  count: 3,
  ratio: 2,
  port: 80,
  share: '25%',
  wait: '2 days',
  day: '2024-02-29',
  time: '2024-12-31T23:30:00.25+01:00',
  data: 'aGk=',
  numbers: [3, 1, 2],
  none: [],
  tags: ['a', 'b'],
  labels: { app: 'shop', 'example.com/tier': 'web' },
  inner: { value: 1 },
  ports: [{ name: 'web' }, { name: 'admin', number: 81 }],
  'max-size': 9,
  namespace: 'shop',
  'a.b/c': 1,
};

const lines = (text) => text.trim().split('\n');

const TRUE = lines(String.raw`
1 + 2 * 3 == 7 && (1 + 2) * 3 == 9 && 7 / 2 == 3 && -7 / 2 == -3 && -7 % 2 == -1
0x1F == 31 && 2u + 3u == 5u && 1.5e1 == 15.0 && .5 * 2.0 == 1.0 && --1 == 1 && !!true
-9223372036854775808 < 0 && 1 < 1.5 && 2u > 1 && dyn(1) == 1.0
'a\tb' == "a\u0009b" && r'\d' == '\\d' && '''a'b''' == "a'b" && '\101\x41' == 'AA' && b'\xc3\xa9' == bytes('é')
true ? 1 < 2 : false ? false : false // a comment
self.absent == 'x' || true
!(self.absent == 'x' && false)
'a' < 'b' && 'Z' < 'a' && b'a' < b'ab' && false < true && '\uffff' < '🌍'
2 in [1, 2] && !('x' in self.labels) && 'app' in self.labels && {1: 'a', 2: 'b',}[2] == 'b'
[1] + [2] == [1, 2] && {'a': 1} == {'a': 1} && [1, 2] != [2, 1]
has(self.name) && !has(self.absent) && !has(self.nothing) && has(self.labels.app) && !has(self.labels.other)
self.mode == 'fast' && self.ports[0].number == 80
self.max__dash__size == 9 && self.__namespace__ == 'shop' && self.namespace == 'shop' && self.a__dot__b__slash__c == 1
type(self.port) == int && type(self.share) == string && type(self.ratio) == double && self.ratio / 4.0 == 0.5
type(self.wait) == google.protobuf.Duration && type([]) == list && type(null) == null_type
self.tags == ['b', 'a'] && (self.tags + ['a', 'c']).size() == 3
self.data == b'hi' && string(self.data) == 'hi' && size(self.data) == 2
size(self.name) == 7 && self.labels.size() == 2 && size(self.none) == 0
self.numbers.all(n, n > 0) && self.numbers.exists(n, n == 2) && self.numbers.exists_one(n, n > 2) && self.none.all(n, false)
self.numbers.map(n, n * 2) == [6, 2, 4] && self.numbers.map(n, n > 1, n) == [3, 2] && self.numbers.filter(n, n < 2) == [1]
self.labels.all(key, self.labels[key] != '') && self.labels.filter(key, key.contains('/')).size() == 1
[0, 1].exists(n, 1 / n == 1) && ![0, 1].all(n, 1 / n == 2)
self.ports.all(a, self.ports.exists_one(b, a.name == b.name))
self.numbers.all(i, n, self.numbers[i] == n) && self.labels.exists(k, v, v == 'web') && self.numbers.existsOne(i, n, i == n - 3)
self.numbers.transformList(i, n, i + n) == [3, 2, 4] && self.numbers.transformList(i, n, i > 0, n) == [1, 2]
{'a': 1}.transformMap(k, v, v + 1) == {'a': 2} && {'a': 1}.transformMapEntry(k, v, {v: k}) == {1: 'a'}
self.?absent.orValue('x') == 'x' && self.?count.value() == 3 && !self.?inner.deeper.value.hasValue()
self.labels[?'app'].hasValue() && !self.numbers[?7].hasValue() && self.?absent.or(self.?mode).value() == 'fast'
self.?count.optMap(n, n + 1).value() == 4 && !self.?inner.optFlatMap(i, i.?deeper).hasValue()
has(self.?inner.value) && !has(self.inner.?deeper.value)
[?self.?absent, ?self.?mode] == ['fast'] && {?'a': self.?absent, 'b': 'c'}.size() == 1
!optional.ofNonZeroValue('').hasValue() && optional.ofNonZeroValue([0]).hasValue() && !optional.none().hasValue()
self.numbers.first().value() == 3 && self.numbers.last().value() == 2 && !self.none.first().hasValue()
[optional.of(1), optional.none()].unwrapOpt() == [1] && optional.unwrap([optional.of(1)]) == [1]
int('-12') == -12 && int('+12') == 12 && int(2.9) == 2 && uint('7') == 7u && double('1e3') == 1000.0 && bool('True')
string(12) == '12' && string(true) == 'true' && string(2.5) == '2.5' && string(3u) == '3'
string(1000000.0) == '1e+06'
string(123456.0) == '123456' && string(0.00001) == '1e-05'
self.name.startsWith('hé') && self.name.endsWith('🌍') && self.name.contains(' ')
self.name.charAt(6) == '🌍' && self.name.charAt(7) == '' && self.name.substring(1, 3) == 'él' && self.name.substring(7) == ''
'🌍abab'.indexOf('b') == 2 && 'abab'.indexOf('b', 2) == 3 && 'abab'.lastIndexOf('a') == 2 && 'abab'.lastIndexOf('b', 2) == 1 && 'a'.indexOf('z') == -1
'ÉaB'.lowerAscii() == 'Éab' && 'éaB'.upperAscii() == 'éAB' && ' \t\u00a0a b\n'.trim() == 'a b' && '  '.trim() == ''
'aaa'.replace('a', 'b') == 'bbb' && 'aaa'.replace('a', 'b', 2) == 'bba' && 'aaa'.replace('a', 'b', 0) == 'aaa' && 'ab'.replace('', '-') == '-a-b-'
'a,b,c'.split(',') == ['a', 'b', 'c'] && 'a,b,c'.split(',', 2) == ['a', 'b,c'] && 'a'.split(',', 0) == [] && ''.split(',') == [''] && 'ab'.split('') == ['a', 'b']
self.tags.join() == 'ab' && self.tags.join('-') == 'a-b' && strings.quote('a"\n') == '"a\\"\\n"'
'%s has %d, %.2f%% %x %b %o'.format(['a', 3, 1.5, 255, 5, 8]) == 'a has 3, 1.50% ff 101 10'
'%s %s'.format([['a', 'b'], {'k': 1}]) == '["a", "b"] {"k":1}'
'abc'.matches('^[[:alpha:]]+$') && 'TCP'.matches('^(?i:tcp)$') && !'a\n'.matches('^a$') && 'é'.matches('^\\pL$') && matches('ab', 'b')
'a1b22'.find('[0-9]+') == '1' && 'a'.find('[0-9]') == '' && 'a1b22'.findAll('[0-9]+') == ['1', '22'] && '1 2 3'.findAll('[0-9]', 2).size() == 2
'abaab'.findAll('a*') == ['a', 'aa', '']
[1, 1, 2].isSorted() && !self.numbers.isSorted() && self.numbers.sum() == 6 && self.none.sum() == 0 && [0.5, 1.0].sum() == 1.5
self.numbers.min() == 1 && self.numbers.max() == 3 && self.tags.min() == 'a' && [duration('1s'), duration('2s')].sum() == duration('3s')
[1, 2, 1].indexOf(1) == 0 && [1, 2, 1].lastIndexOf(1) == 2 && [1].indexOf(5) == -1
self.numbers.sort() == [1, 2, 3] && self.numbers.reverse() == [2, 1, 3] && self.numbers.slice(1, 3) == [1, 2] && [1, 2, 1].distinct() == [1, 2]
[[1], [2, 3]].flatten() == [1, 2, 3] && lists.range(3) == [0, 1, 2] && self.ports.sortBy(p, p.name)[0].number == 81
sets.contains([1, 2], [2, 2]) && sets.equivalent([1, 2], [2, 1, 1]) && sets.intersects([1], [1, 3]) && !sets.intersects([1], [2])
self.wait == duration('48h') && duration('1h30m') > duration('89m') && duration('1.5s') + duration('500ms') == duration('2s') && duration('-1s') < duration('0')
duration('1h30m').getHours() == 1 && duration('1h30m').getMinutes() == 90 && duration('1m').getSeconds() == 60 && string(duration('1m1.5s')) == '61.5s'
duration('1.5s').getMilliseconds() == 1500
self.day == timestamp('2024-02-29T00:00:00Z') && self.day + duration('24h') > self.day && self.day - timestamp('2024-02-28T00:00:00Z') == duration('24h')
self.day.getMonth() == 1 && self.day.getDate() == 29 && self.day.getDayOfMonth() == 28 && self.day.getDayOfYear() == 59 && self.day.getDayOfWeek() == 4
self.time.getHours() == 22 && self.time.getFullYear('+02:00') == 2025 && self.time.getMinutes('-00:15') == 15 && self.time.getMilliseconds() == 250
int(timestamp('1970-01-01T00:01:00Z')) == 60 && string(timestamp(60)) == '1970-01-01T00:01:00Z'
isURL('https://example.com') && isURL('/path') && isURL('mailto:a') && !isURL('example.com') && !isURL('') && !isURL('https://a b') && !isURL('https://a:port')
url('HTTPS://user@[::1]:80/a b?k=1&k=2+3#f').getScheme() == 'https' && url('https://[::1]:80/').getHost() == '[::1]:80' && url('https://[::1]:80/').getHostname() == '::1'
url('https://a:80/').getPort() == '80' && url('https://a/').getPort() == '' && url('https://a/b c/%41#f').getEscapedPath() == '/b%20c/A' && url('https://a/%41').getEscapedPath() == '/%41'
url('https://a/?k=1&k=2+3&e').getQuery() == {'k': ['1', '2 3'], 'e': ['']} && url('/a').getQuery().size() == 0
isIP('192.0.2.1') && isIP('::') && !isIP('192.0.2.01') && !isIP('::ffff:192.0.2.1') && !isIP('fe80::1%eth0') && !isIP('1::2::3')
ip('::1').family() == 6 && ip('::1').isLoopback() && ip('0.0.0.0').isUnspecified() && ip('fe80::1').isLinkLocalUnicast() && ip('ff02::1').isLinkLocalMulticast()
ip('10.0.0.1').isGlobalUnicast() && !ip('255.255.255.255').isGlobalUnicast() && !ip('224.0.1.1').isGlobalUnicast()
ip.isCanonical('2001:db8::1') && !ip.isCanonical('2001:DB8::1') && string(ip('1:0:0:2:0:0:0:3')) == '1:0:0:2::3' && ip('::0001') == ip('::1')
isCIDR('10.0.0.1/8') && !isCIDR('10.0.0.0/33') && !isCIDR('10.0.0.0/08') && cidr('10.1.2.3/8').masked() == cidr('10.0.0.0/8') && cidr('10.1.2.3/8').ip() == ip('10.1.2.3')
cidr('10.0.0.0/8').containsIP('10.9.9.9') && !cidr('::/0').containsIP(ip('10.0.0.1')) && cidr('10.0.0.0/8').containsCIDR('10.1.0.0/16') && !cidr('10.0.0.0/16').containsCIDR(cidr('10.0.0.0/8'))
cidr('2001:db8::/32').prefixLength() == 32 && string(cidr('2001:DB8::/32')) == '2001:db8::/32'
isQuantity('1.5Gi') && isQuantity('1e3') && !isQuantity('1GB') && !isQuantity('') && !isQuantity('1 Gi') && !isQuantity('1K')
quantity('1Gi') == quantity('1024Mi') && quantity('0.1').add(quantity('0.2')) == quantity('300m') && quantity('1k').sub(1).asInteger() == 999
quantity('1G').isLessThan(quantity('1Gi')) && quantity('1').isGreaterThan(quantity('999m')) && quantity('1').compareTo(quantity('2')) == -1
quantity('2Ki').isInteger() && quantity('1.5k').isInteger() && !quantity('1500m').isInteger() && quantity('500m').asApproximateFloat() == 0.5
!quantity('1000m').isInteger() && !quantity('1.0').isInteger() && !quantity('99E').isInteger()
sign(quantity('-1m')) == -1
isSemver('1.2.3-rc.1+b5') && !isSemver('v1.2.3') && !isSemver('1.2') && !isSemver('1.02.3') && !isSemver('1.2.3-01') && isSemver('v1.02', true) && !isSemver('1.2-rc', true)
semver('1.2.3').major() == 1 && semver('v1.2', true).minor() == 2 && semver('1.2.3').patch() == 3 && semver('1.2.3+a') == semver('1.2.3+b')
semver('1.10.0').isGreaterThan(semver('1.9.0')) && semver('1.0.0-rc.2').isLessThan(semver('1.0.0-rc.10')) && semver('1.0.0-rc').compareTo(semver('1.0.0')) == -1 && semver('1.0.0-9').isLessThan(semver('1.0.0-a'))
!format.dns1123Label().validate('a-1').hasValue() && format.dns1123Label().validate('a.b').hasValue() && format.dns1035Label().validate('1a').hasValue()
!format.dns1123SubdomainPrefix().validate('a.b-').hasValue() && !format.qualifiedName().validate('example.com/A_b').hasValue() && !format.labelValue().validate('').hasValue()
format.named('uuid').value().validate('x').hasValue() && !format.named('other').hasValue() && !format.datetime().validate('2024-01-01T00:00:00Z').hasValue()
`);

const FALSE = lines(String.raw`
self.count > 3
self.numbers.exists_one(n, n > 1)
self.numbers == [1, 2, 3]
self.?absent.hasValue()
self.port == '80'
`);

const ERROR = lines(String.raw`
self.absent == 'x'
self.nothing == 'x'
self.inner.deeper.value == 1
has(self.inner.deeper.value)
self.labels['other'] == 'x'
self.numbers[3] == 1
self.absent == 'x' || false
self.none.min() == 0
self.?absent.value() == ''
1 / (self.count - 3) == 1
9223372036854775807 + self.count > 0
uint(-self.count) > 0u
int(self.name) == 1
self.name.substring(2, 9) == ''
duration(self.name) > duration('1s')
url(self.name).getScheme() == ''
ip(self.name).family() == 4
quantity(self.share).isInteger()
quantity('1m').asInteger() == self.count
semver(self.name).major() == 1
`);

export const CEL_CASES = [
  ...TRUE.map((rule) => [rule, true]),
  ...FALSE.map((rule) => [rule, false]),
  ...ERROR.map((rule) => [rule, 'error']),
];
