import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { practiceClient } from '../../support/practice-client.ts';

// The package's entry point would load every edition of the description: 400 MB.
const file = createRequire(import.meta.url).resolve(
  '@octokit/openapi/generated/api.github.com.json',
);
const description = JSON.parse(readFileSync(file, 'utf8'), (_, value) => {
  // OpenAPI's `nullable` is looser than JSON Schema allows beside `enum` or without `type`.
  if (value?.nullable !== true) return value;
  delete value.nullable;
  return { anyOf: [value, { type: 'null' }] };
});
const ajv = new Ajv({
  strict: false,
  validateSchema: false,
  inlineRefs: false,
  code: { optimize: false },
});
addFormats(ajv);
ajv.addSchema({ components: { schemas: description.components.schemas } }, 'github');

function problemsWith(method, template, status, data) {
  const declared = description.paths[template][method.toLowerCase()].responses[status];
  const response = declared.$ref
    ? description.components.responses[declared.$ref.split('/').at(-1)]
    : declared;
  const { schema } = response.content['application/json'];
  const validate = ajv.compile(JSON.parse(JSON.stringify(schema).replaceAll('"#/', '"github#/')));
  return validate(data) ? [] : validate.errors;
}

const REPO = '/repos/{owner}/{repo}';
const ISSUE = `${REPO}/issues/{issue_number}`;
const COMMENT = `${REPO}/issues/comments/{comment_id}`;

test.each([
  ['GET', '/user', 200],
  ['GET', '/user/repos', 200],
  ['GET', '/user/issues', 200],
  ['GET', '/issues', 200],
  ['GET', '/rate_limit', 200],
  ['GET', '/search/issues', 200],
  ['GET', REPO, 200],
  ['GET', `${REPO}/issues`, 200],
  [
    'POST',
    `${REPO}/issues`,
    201,
    { title: 'New', labels: ['fresh'], assignees: ['practice-user'] },
  ],
  ['POST', `${REPO}/issues`, 422, { body: 'No title' }],
  ['GET', ISSUE, 200],
  ['GET', ISSUE, 404, undefined, 999],
  ['GET', ISSUE, 410, undefined, 2],
  ['GET', ISSUE, 301, undefined, 4],
  ['PATCH', ISSUE, 200, { state: 'closed', state_reason: 'duplicate' }],
  ['GET', `${REPO}/issues/comments`, 200],
  ['GET', `${ISSUE}/comments`, 200],
  ['POST', `${ISSUE}/comments`, 201, { body: 'Hello' }],
  ['GET', COMMENT, 200],
  ['PATCH', COMMENT, 200, { body: 'Edited' }],
  ['GET', `${ISSUE}/timeline`, 200],
  ['GET', `${ISSUE}/reactions`, 200],
  ['POST', `${COMMENT}/reactions`, 201, { content: 'heart' }],
  ['GET', `${REPO}/labels`, 200],
  ['GET', `${ISSUE}/labels`, 200],
  ['POST', `${ISSUE}/labels`, 200, { labels: ['needs triage'] }],
  ['DELETE', `${ISSUE}/labels/{name}`, 200],
  ['GET', `${REPO}/assignees`, 200],
  ['POST', `${ISSUE}/assignees`, 201, { assignees: ['practice-colleague'] }],
  ['DELETE', `${ISSUE}/assignees`, 200, { assignees: ['practice-user'] }],
])(
  "%s %s answers %i as GitHub's description says",
  async (method, template, status, body, number = 1) => {
    const { github, call } = practiceClient();
    const repository = github.repository('practice/trail-maps');
    repository.deleteIssue(2);
    repository.transferIssue(4, github.repository('practice/recipe-box'));
    repository.activity.react(repository.issue(1), 'sample-wren', '+1');
    repository.editIssue(1, { title: 'Renamed', state: 'closed' });
    repository.editIssue(1, { state: 'open' });
    repository.addComment(3, { body: 'See #1' });
    repository.minimizeComment(repository.comments(1)[0].id);
    const values = {
      owner: 'practice',
      repo: 'trail-maps',
      issue_number: number,
      comment_id: repository.comments(1)[0].id,
      name: 'bug',
    };
    const path = template.replace(/{(\w+)}/g, (_, name) => values[name]);

    const answer = await call(
      `${method} ${path}?state=all&filter=all&per_page=100&q=is:issue+is:closed`,
      {
        body,
      },
    );

    expect(answer.status).toBe(status);
    expect(answer.data).not.toEqual([]);
    expect(problemsWith(method, template, status, answer.data)).toEqual([]);
  },
);

test('an answer with a field missing would be caught', async () => {
  const { data } = await practiceClient().call('/repos/practice/trail-maps/issues/1');
  delete data.user.avatar_url;
  expect(problemsWith('GET', ISSUE, 200, data)).not.toEqual([]);
});
