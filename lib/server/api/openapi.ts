import { z } from 'zod';
import { VIEW_NAMES } from '../../../engine/index.ts';
import manifest from '../../../package.json' with { type: 'json' };
import { SESSION_COOKIE } from '../../access/session-token.ts';
import { errorAnswer } from './answer-schemas.ts';
import { ENDPOINTS, JSON_TYPE, type Content, type Endpoint } from './endpoints.ts';
import { jobParams } from './query-schemas.ts';

const PATH_PARAMETERS: Record<string, z.ZodType> = {
  site: z.string().describe('The name of the site file, without .site'),
  view: z.enum(VIEW_NAMES),
  arg: z.string(),
  id: jobParams.shape.id,
  dsn: z.string().describe('A data set name, with a member or a relative generation in parentheses'),
};

function schemaOf(schema: z.ZodType): object {
  const { $schema: _, ...rest } = z.toJSONSchema(schema);
  return rest;
}

function contentOf(content: Content): object {
  return Object.fromEntries(Object.entries(content).map(([type, schema]) => [type, { schema: schemaOf(schema) }]));
}

function parameter(name: string, place: 'path' | 'query', schema: z.ZodType): object {
  return { name, in: place, required: place === 'path', description: schema.description, schema: schemaOf(schema) };
}

function operation(operationId: string, { route, summary, role, query, body, status, answer }: Endpoint): object {
  return {
    operationId,
    summary,
    description: role ? `Needs the ${role} role or a higher one.` : 'Needs no login.',
    security: role ? undefined : [],
    parameters: [
      ...[...route.matchAll(/\{(\w+)\}/g)].map(([, name = '']) =>
        parameter(name, 'path', PATH_PARAMETERS[name] as z.ZodType),
      ),
      ...Object.entries(query?.shape ?? {}).map(([name, schema]) => parameter(name, 'query', schema)),
    ],
    requestBody: body && { required: true, content: contentOf(body) },
    responses: {
      [status]: { description: summary, content: answer && contentOf(answer) },
      default: { $ref: '#/components/responses/Refusal' },
    },
  };
}

export function openApiDocument(): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const [id, endpoint] of Object.entries(ENDPOINTS)) {
    const [method = '', path = ''] = endpoint.route.split(' ');
    (paths[path] ??= {})[method.toLowerCase()] = operation(id, endpoint);
  }
  return {
    openapi: '3.1.0',
    info: { title: manifest.name, version: manifest.version, description: manifest.description },
    // The empty entry stands for a server on loopback, which has no login.
    security: [{ bearer: [] }, { cookie: [] }, {}],
    paths,
    components: {
      securitySchemes: {
        bearer: { type: 'http', scheme: 'bearer' },
        cookie: { type: 'apiKey', in: 'cookie', name: SESSION_COOKIE },
      },
      responses: {
        Refusal: { description: 'Why the request was refused', content: contentOf({ [JSON_TYPE]: errorAnswer }) },
      },
    },
  };
}
