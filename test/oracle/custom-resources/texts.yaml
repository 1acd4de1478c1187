# Every format, and the parsers of the CEL libraries.
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata: { name: texts.example.com }
spec:
  group: example.com
  scope: Cluster
  names: { kind: Text, plural: texts }
  versions:
    - name: v1
      served: true
      storage: true
      schema:
        openAPIV3Schema:
          type: object
          properties:
            bsonobjectid: { type: array, items: { type: string, format: bsonobjectid } }
            byte: { type: array, items: { type: string, format: byte } }
            cidr: { type: array, items: { type: string, format: cidr } }
            creditcard: { type: array, items: { type: string, format: creditcard } }
            date: { type: array, items: { type: string, format: date } }
            date-time: { type: array, items: { type: string, format: date-time } }
            duration: { type: array, items: { type: string, format: duration } }
            email: { type: array, items: { type: string, format: email } }
            hexcolor: { type: array, items: { type: string, format: hexcolor } }
            hostname: { type: array, items: { type: string, format: hostname } }
            ipv4: { type: array, items: { type: string, format: ipv4 } }
            ipv6: { type: array, items: { type: string, format: ipv6 } }
            isbn: { type: array, items: { type: string, format: isbn } }
            mac: { type: array, items: { type: string, format: mac } }
            rgbcolor: { type: array, items: { type: string, format: rgbcolor } }
            ssn: { type: array, items: { type: string, format: ssn } }
            uri: { type: array, items: { type: string, format: uri } }
            uuid: { type: array, items: { type: string, format: uuid } }
            uuid4: { type: array, items: { type: string, format: uuid4 } }
            url:
              type: array
              maxItems: 4
              items:
                type: string
                maxLength: 64
                x-kubernetes-validations:
                  - rule: "isURL(self) && url(self).getHostname() == 'example.com' && url(self).getEscapedPath().size() < 8"
            ip:
              type: array
              maxItems: 4
              items:
                type: string
                maxLength: 64
                x-kubernetes-validations:
                  - rule: 'isIP(self) && ip.isCanonical(self) && ip(self).isGlobalUnicast()'
            range:
              type: array
              maxItems: 4
              items:
                type: string
                maxLength: 64
                x-kubernetes-validations:
                  - rule: 'isCIDR(self) && cidr(self) == cidr(self).masked()'
            quantity:
              type: array
              maxItems: 4
              items:
                type: string
                maxLength: 64
                x-kubernetes-validations:
                  - rule: "isQuantity(self) && quantity(self).isLessThan(quantity('2Gi'))"
            whole:
              type: array
              maxItems: 4
              items:
                type: string
                maxLength: 64
                x-kubernetes-validations:
                  - rule: 'quantity(self).isInteger()'
            semver:
              type: array
              maxItems: 4
              items:
                type: string
                maxLength: 64
                x-kubernetes-validations:
                  - rule: "isSemver(self, true) && semver(self, true).isLessThan(semver('1.2.3'))"
            wait:
              type: array
              maxItems: 4
              items:
                type: string
                maxLength: 64
                x-kubernetes-validations:
                  - rule: "duration(self) < duration('2h')"
            time:
              type: array
              maxItems: 4
              items:
                type: string
                maxLength: 64
                x-kubernetes-validations:
                  - rule: "timestamp(self) < timestamp('2025-01-01T00:00:00Z')"
            number:
              type: array
              maxItems: 4
              items:
                type: string
                maxLength: 64
                x-kubernetes-validations:
                  - rule: 'double(self) < 100.0'
            label:
              type: array
              maxItems: 4
              items:
                type: string
                maxLength: 64
                x-kubernetes-validations:
                  - rule: '!format.qualifiedName().validate(self).hasValue()'
            prefix:
              type: array
              maxItems: 4
              items:
                type: string
                maxLength: 64
                x-kubernetes-validations:
                  - rule: '!format.dns1123LabelPrefix().validate(self).hasValue()'
---
apiVersion: example.com/v1
kind: Text
metadata: { name: texts }
bsonobjectid: ['507f1f77bcf86cd799439011']
byte: ['aGk=', 'YWJj', 'YQ==']
cidr: ['10.0.0.0/16', '2001:db8::/32']
creditcard: ['4111 1111 1111 1111']
date: ['2024-02-29']
date-time: ['2024-12-31T23:59:00.5+01:00']
duration: ['1h30m', '2 days', '1.5s']
email: ['ann@example.com', 'Ann <ann@example.com>']
hexcolor: ['#1e90ff']
hostname: ['example.com', 'a-b', 'db-1.example.com']
ipv4: ['192.0.2.1']
ipv6: ['2001:db8::1', '::ffff:192.0.2.1']
isbn: ['0-321-75104-3', '978-0321751041']
mac: ['00:00:5e:00:53:01', '0000.5e00.5301']
rgbcolor: ['rgb(30, 144,255)']
ssn: ['000-00-0000']
uri: ['https://ann@example.com:80/a%20b?c=d#e', '/path', 'https://[::1]/']
uuid: ['123e4567-e89b-12d3-a456-426614174000']
uuid4: ['123e4567-e89b-42d3-a456-426614174000']
url: ['https://ann@example.com:80/a%20b?c=d#e']
ip: ['192.0.2.1', '2001:db8::1:0:0:1']
range: ['10.0.0.0/16', '2001:db8::/32']
quantity: ['1.5Gi', '500m', '1e3']
whole: ['12Ki', '1.5k']
semver: ['v1.02', '1.2.3-rc.1+b5']
wait: ['1h30.5m']
time: ['2024-12-31T23:59:00.5+01:00']
number: ['1.5e1']
label: ['example.com/a_b']
prefix: ['a-']
