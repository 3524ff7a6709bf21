from harness import StudioTest, expect


class Nesting(StudioTest):
    def figure(self, name):
        return self.page.locator(f"dt:text-is('{name}') + dd")

    def test_start_stop_go_on_and_another_goal_and_method(self):
        page = self.open()
        start = page.get_by_role("button", name="Start nesting")
        expect(start).to_be_disabled()
        self.ask("material.add_sheet", width="600", height="400")
        self.ask("parts.add_shape", words="disc 90 x9")
        self.ask("parts.add_shape", words="rect 120 40 x8")
        self.go_to("Nest")
        page.get_by_label("Search for").select_option(label="Until I stop it")
        page.get_by_text("Method and annealing").click()

        self.press("Start nesting")
        expect(self.figure("Parts")).to_have_text("17")
        first = self.figure("Fingerprint").inner_text()
        expect(self.figure("Fingerprint")).not_to_have_text(first)
        picture = page.get_by_role("img", name="The annealing")
        expect(picture).not_to_have_js_property("naturalWidth", 0)
        self.press("Stop nesting")
        expect(start).to_be_focused()
        self.check_accessibility()

        def used_length():
            return float(self.figure("Last sheet to").inner_text().split()[0])

        before = used_length()
        self.type_in("Moves", "20")
        self.press("Go on")
        expect(self.figure("Seed")).to_have_text("2")
        expect(start).to_be_visible()
        self.assertLessEqual(used_length(), before)

        page.get_by_label("Goal").select_option("strip")
        self.press("Start nesting")
        expect(self.figure("Length")).to_contain_text("mm")
        self.type_in("Seed", "many")
        expect(page.get_by_role("alert")).to_contain_text("seed cannot be")
        page.get_by_label("Goal").select_option("circle")
        page.get_by_label("Method", exact=True).select_option("weighted")
        self.assertEqual(self.view()["search"]["method"], "weighted")
