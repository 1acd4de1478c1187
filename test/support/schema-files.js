import { openFixture } from './fixture.js';

export const DRAFT_4 = 'http://json-schema.org/draft-04/schema#';
export const DRAFT_7 = 'http://json-schema.org/draft-07/schema#';
export const DRAFT_2019 = 'https://json-schema.org/draft/2019-09/schema';
export const DRAFT_2020 = 'https://json-schema.org/draft/2020-12/schema';

/** A service whose folder has these files. */
export const serviceWith = (files) => openFixture({ json: '{}', files }).service;

export const CRD = `
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
spec:
  group: example.com
  names: { kind: Widget }
  versions:
    - name: v1
      schema:
        openAPIV3Schema:
          type: object
          properties:
            spec:
              type: object
              required: [size, tier]
              properties:
                size: { type: integer, minimum: 0, exclusiveMinimum: true, description: How many. }
                port: { x-kubernetes-int-or-string: true }
                tier: { type: string, default: free }
                note: { type: string, nullable: true }
                extra: { type: object, x-kubernetes-preserve-unknown-fields: true, properties: { a: { type: string } } }`;

export const PETS = `
openapi: 3.0.3
components:
  schemas:
    Pet:
      oneOf: [{ $ref: '#/components/schemas/Cat' }, { $ref: '#/components/schemas/Dog' }]
      discriminator: { propertyName: kind, mapping: { cat: '#/components/schemas/Cat' } }
    Cat:
      type: object
      required: [kind]
      properties: { kind: { type: string }, lives: { type: integer, nullable: true } }
    Dog:
      type: object
      required: [kind]
      properties: { kind: { type: string }, bark: { nullable: true, allOf: [{ type: string }] } }
    Shape:
      type: object
      properties: { kind: { type: string } }
      discriminator: { propertyName: kind }
    Circle:
      allOf: [{ $ref: '#/components/schemas/Shape' }, { required: [radius] }]`;
