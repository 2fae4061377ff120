/** The specification that the wizard starts from. */
export type WizardStart =
  | { from: 'question'; analysis?: string }
  | { from: 'edit' | 'copy'; analysisId: number };

export type Route =
  | { screen: 'overview' }
  | { screen: 'data'; datasetId?: number }
  /** With `datasetId`, the import is a new revision of that dataset. */
  | { screen: 'import'; datasetId?: number }
  | { screen: 'analyses' }
  | { screen: 'wizard'; start: WizardStart }
  | { screen: 'result'; analysisId: number }
  | { screen: 'versions' }
  | { screen: 'reports' }
  | { screen: 'help'; page?: string };

class Navigation {
  route = $state.raw<Route>({ screen: 'overview' });
}

export const navigation = new Navigation();

export function go(route: Route): void {
  navigation.route = route;
}
