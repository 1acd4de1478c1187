// Takes the README's picture: `npm run test:editors -- screenshot`, then copy readme.png to docs/images/vscode.png.
import { inVsCode } from './vscode/scenarios.js';

const FILE = '.github/workflows/release.yml';

const WORKFLOW = `on:
  schedule:
    - cron: '0 25 * * *'
jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - id: version
        run: echo "tag=v1.4.0" >> "$GITHUB_OUTPUT"
      - run: ./build.sh \${{ steps.verison.outputs.tag }}
  deploy:
    needs: biuld
    if: github.ref = 'refs/heads/main'
    runs-on: ubuntu-latest
    steps:
      - run: ./deploy.sh
`;

const settings = {
  'workbench.activityBar.location': 'hidden',
  'breadcrumbs.enabled': false,
  'schemawise.codeLens': false,
};

inVsCode('the README', { files: { [FILE]: WORKFLOW }, settings, viewport: { width: 1060, height: 660 } }, (step) => {
  step('shows mistakes that a schema alone lets through', async ({ user }) => {
    await user.open(FILE);
    await user.run('View: Toggle Primary Side Bar Visibility');
    await user.seesProblems(/25/, /biuld/, /=/, /verison/);
    await user.goTo(10, 41);
    await user.showFixes(/"version"/);
    await user.screenshot('readme');
  });
});
